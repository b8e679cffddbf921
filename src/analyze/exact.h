/* What the searches for exact pieces share. A piece is a row of knots that lie, to within rounding,
 * on one of the curves that programs facet. It gives its edges their true tangents. */
#ifndef PNSMOOTH_ANALYZE_EXACT_H
#define PNSMOOTH_ANALYZE_EXACT_H

#include "analyze/facets.h"

#define STEEPEST_IN_PIECE (85 * DEGREE)

static inline void knot_set_exact(Knot *k, Point start, Point end) {
    k->leave = point_turn(start, k->direction);
    k->arrive = point_turn(k->direction, end);
    k->speeds[0] = k->speeds[1] = 0;
    k->exact = true;
}

static inline void knot_forget_piece(Knot *k) {
    k->speeds[0] = k->speeds[1] = 0;
    k->exact = false;
}

/* Whether a piece may run through the knot. */
static inline bool knot_is_inner(const Knot *k) {
    return !k->corner && k->hint != HINT_CORNER && !k->straight && !k[-1].straight;
}

static inline Knot *knots_wrapped(const Knots *knots, ptrdiff_t index) {
    return &knots->at[index < knots->count ? index : index % knots->count];
}

#endif
