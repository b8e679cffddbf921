/* The promise of `auto`: the curve over an edge never runs backwards along it, and stays within a
 * quarter of its length, beyond the input's noise. Edges with a given normal are the user's own. */
#ifndef PNSMOOTH_ENGINE_PROMISES_NEAR_EDGES_H
#define PNSMOOTH_ENGINE_PROMISES_NEAR_EDGES_H

#include "base/kernel.h"
#include "engine/geom/curve.h"
#include "engine/promises/faults.h"

typedef struct {
    const Polyline *line;
    const Point *rows;   /* for each edge, the straight row of edges that it is part of; or NULL */
    double slack;        /* for the noise */
    double row_slack;    /* more for an edge in a row, which is only straight to within the noise */
    double most_bulge;   /* however long the edge; zero for no such limit */
    double corner_reach; /* how far a corner between two vertices may be from their edge */
} EdgeRule;

/* Adds the edges that break it to `faults`. If that is NULL, stops at the first. */
DECLARE_KERNEL(bool, segments_near_edges, const Segments *segments, const EdgeRule *rule,
               Faults *faults);

#endif
