/* The last stage of the fit: from pieces to a spline, whose smooth nodes are exactly so. */
#ifndef PNSMOOTH_ENGINE_DENOISE_TO_SPLINE_H
#define PNSMOOTH_ENGINE_DENOISE_TO_SPLINE_H

#include "engine/denoise/piece.h"

/* Returns false when memory runs out. */
bool spline_of_pieces(const Pieces *pieces, const PieceFit *task, Spline *spline);

#endif
