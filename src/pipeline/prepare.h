/* Gives each chain what its owners know of it, and the terms of its first attempt. */
#ifndef PNSMOOTH_PIPELINE_PREPARE_H
#define PNSMOOTH_PIPELINE_PREPARE_H

#include "pipeline/drawing.h"

/* What the manual promises of the default tolerance. */
#define TOLERANCE_PER_SIZE 5e-4
/* Even a given tolerance must leave room for the promise of --denoise. */
#define TOLERANCE_PER_DENOISE 0.3
/* And for that of --max-move. */
#define TOLERANCE_PER_MOVE 0.06
/* The share of the tolerance that rounding the result may use. */
#define ROUNDING_SHARE 0.12

static inline double loosest_tolerance(const Settings *settings) {
    return settings->max_move > 0 ? TOLERANCE_PER_MOVE * settings->max_move : INFINITY;
}

/* Returns false when memory runs out. */
bool chains_prepare(Drawing *drawing);

#endif
