/* The promise of denoising and of the limit on moves: result and input are within a reach of each
 * other. */
#ifndef PNSMOOTH_ENGINE_PROMISES_WITHIN_REACH_H
#define PNSMOOTH_ENGINE_PROMISES_WITHIN_REACH_H

#include "engine/geom/curve.h"
#include "engine/promises/faults.h"

typedef enum {
    REACH_EDGES,   /* every point of each is near the other */
    REACH_VERTICES /* only: every vertex is near the result */
} ReachRule;

/* Where that is not so, adds an edge to the faults. Errors of a twentieth of the
 * reach can go unseen. Returns false when memory runs out. */
bool segments_within_reach(const Segments *segments, const Polyline *line, double reach,
                           ReachRule rule, Faults *faults);

#endif
