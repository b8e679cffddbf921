/* What each way to take a knot or an edge costs: about minus the logarithm of its likelihood. The
 * terms are named after their weights, which weights.h explains. */
#ifndef PNSMOOTH_RESTORE_COSTS_H
#define PNSMOOTH_RESTORE_COSTS_H

#include "restore/exact.h"

typedef enum {
    KNOT_CORNER,
    KNOT_SMOOTH,
    KNOT_LINE_TO_CURVE,
    KNOT_CURVE_TO_LINE,
    KNOT_KINDS
} KnotKind;

#define NEVER 1e9

typedef struct {
    double of[KNOT_KINDS];
} KnotCosts;

/* By the kinds of the knots at its start and at its end, which decide whether it is straight. */
typedef struct {
    double of[KNOT_KINDS][KNOT_KINDS];
} EdgeCosts;

KnotCosts knot_costs(const Knot *k, const Exact *exact, const Context *context);
EdgeCosts edge_costs(const Knot *k, const Exact *exact, const Context *context);

static inline bool edge_is_straight(KnotKind start, KnotKind end) {
    return start == KNOT_CURVE_TO_LINE || end == KNOT_LINE_TO_CURVE ||
           (start == KNOT_CORNER && end == KNOT_CORNER);
}

#endif
