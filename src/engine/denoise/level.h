/* Drawn lines are often level or upright. Such a line has one parameter fewer, so its ends are
 * known twice as well. */
#ifndef PNSMOOTH_ENGINE_DENOISE_LEVEL_H
#define PNSMOOTH_ENGINE_DENOISE_LEVEL_H

#include "engine/denoise/piece.h"

/* The axis across the piece, if it is a line whose observations cannot tell it from a level or an
 * upright one. Otherwise zero. */
Point level_across(const Piece *piece, const PieceFit *task);

/* Takes from such lines the little slope that fitting has left. */
void pieces_level(Pieces *pieces, const PieceFit *task);

#endif
