/* What each way to take a knot or an edge costs: about minus the logarithm of its likelihood. The
 * terms are named after their weights, which weights.h explains. */
#ifndef PNSMOOTH_ENGINE_RESTORE_COSTS_H
#define PNSMOOTH_ENGINE_RESTORE_COSTS_H

#include "engine/geom/lanes.h"
#include "engine/restore/exact.h"

typedef enum {
    KNOT_CORNER,
    KNOT_SMOOTH,
    KNOT_LINE_TO_CURVE,
    KNOT_CURVE_TO_LINE,
    KNOT_KINDS
} KnotKind;

#define NEVER 1e9F

enum { COSTED_AT_ONCE = 64 };

/* For a knot, by its kind; and for the edge that leaves it, by that kind and by the next knot's,
 * which decide whether it is straight. */
typedef struct {
    Quad knot[COSTED_AT_ONCE];
    Quad edge[COSTED_AT_ONCE][KNOT_KINDS];
} Costs;

/* Of `count` knots from `first` on. Three more are read before them, and two after. */
DECLARE_KERNEL(void, costs_find, const Knot *first, size_t count, const Exact *exact,
               const Context *context, Costs *costs);

static inline bool edge_is_straight(KnotKind start, KnotKind end) {
    return start == KNOT_CURVE_TO_LINE || end == KNOT_LINE_TO_CURVE ||
           (start == KNOT_CORNER && end == KNOT_CORNER);
}

#endif
