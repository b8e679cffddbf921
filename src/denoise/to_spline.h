/* The last stage of averaging: from pieces to a spline, whose smooth nodes are exactly so. */
#ifndef PNSMOOTH_DENOISE_TO_SPLINE_H
#define PNSMOOTH_DENOISE_TO_SPLINE_H

#include "denoise/piece.h"

/* Returns false when memory runs out. */
bool spline_of_pieces(const Pieces *pieces, const Evidence *evidence, Spline *spline);

#endif
