/* Gives each chain what its owners know of it, its noise, and its tolerance. */
#ifndef PNSMOOTH_PIPELINE_PREPARE_H
#define PNSMOOTH_PIPELINE_PREPARE_H

#include "pipeline/drawing.h"

/* What the manual promises of the default tolerance. */
#define TOLERANCE_PER_SIZE 5e-4
/* Even a given tolerance must leave room for the promise of --denoise. */
#define TOLERANCE_PER_DENOISE 0.3
/* The share of the tolerance that rounding the result may use. */
#define ROUNDING_SHARE 0.12

/* Returns false when memory runs out. */
bool chains_prepare(Drawing *drawing);

#endif
