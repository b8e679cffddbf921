/* A loop that is one circle costs less than any pieces can, since those have at least two nodes. */
#ifndef PNSMOOTH_ENGINE_DENOISE_WHOLE_CIRCLE_H
#define PNSMOOTH_ENGINE_DENOISE_WHOLE_CIRCLE_H

#include "engine/denoise/piece.h"

/* The circle as four arcs if it is cheaper than `rival`, and else that. Returns false when memory
 * runs out. */
bool pieces_or_circle(const Pieces *rival, const PieceFit *task, Pieces *cheaper);

#endif
