/* The control polygon that a named scheme makes of a stretch of nodes, and how much of its curve
 * has been sampled. */
#ifndef PNSMOOTH_ENGINE_SUBDIVIDE_LIMIT_H
#define PNSMOOTH_ENGINE_SUBDIVIDE_LIMIT_H

#include "engine/geom/curve.h"
#include "engine/geom/spline.h"
#include "engine/subdivide/scheme.h"

typedef struct {
    Pair pair;
    Origin origin;
    Stop stop;
} Control;

enum { DEEPEST_LEVEL = 18 };

/* Keeps its buffers from one stretch to the next. */
typedef struct {
    Rule rule;
    ARRAY_OF(Control) controls;
    bool cyclic;
    bool evenly; /* a block is sampled at one level, so that mirror images get the same samples */
    Point start_tangent, end_tangent; /* to be met exactly, unless zero */
    size_t done, end;                 /* the edges between these are still to be sampled */
    Refinement runs[DEEPEST_LEVEL];   /* each holds a part of the one before, refined */
} Limit;

/* Both return false when memory runs out. */

/* Begins the stretch from `first` to `last`; in a cyclic one these are the same place. */
bool limit_begin(Limit *limit, Rule rule, const Node *first, const Node *last, bool cyclic);
/* Splits edges so much longer than a neighbour that M4Pt would double back. */
bool limit_even_out(Limit *limit);

static inline bool limit_is_done(const Limit *limit) {
    return limit->done >= limit->end;
}

void limit_free(Limit *limit);

#endif
