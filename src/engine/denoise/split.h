/* The first draft: dynamic programming finds the cheapest way to split the observations among lines
 * and circular arcs, each fitted by itself. */
#ifndef PNSMOOTH_ENGINE_DENOISE_SPLIT_H
#define PNSMOOTH_ENGINE_DENOISE_SPLIT_H

#include "engine/denoise/piece.h"

/* No pieces, if a loop is no larger than its noise. Returns false when memory runs out. */
bool pieces_split(const PieceFit *task, Pieces *draft);

#endif
