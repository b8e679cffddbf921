/* Samples the curve of a named scheme, a block of edges at a time, so that memory does not grow
 * with the stretch. Each place is refined only until its bend changes slowly from point to point.
 */
#ifndef PNSMOOTH_ENGINE_SUBDIVIDE_BLOCK_H
#define PNSMOOTH_ENGINE_SUBDIVIDE_BLOCK_H

#include "engine/subdivide/limit.h"

/* Both return false when memory runs out. */

/* Adds the samples of the next block, so close that a fit to them is good to `accuracy`. */
DECLARE_KERNEL(bool, block_add_samples, Limit *limit, double accuracy, Samples *samples);
/* Adds the points of exactly `levels` levels for the next block. Their tangents may be wrong. */
DECLARE_KERNEL(bool, block_add_level, Limit *limit, unsigned levels, Samples *samples);

#endif
