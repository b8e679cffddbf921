/* An exact piece is a row of knots that lie, to within rounding, on one of the curves that programs
 * facet: a circle, an ellipse, a Bezier curve or a graph. It gives its edges their true bends. */
#ifndef PNSMOOTH_ENGINE_RESTORE_EXACT_H
#define PNSMOOTH_ENGINE_RESTORE_EXACT_H

#include "engine/restore/context.h"

/* No facet turns by a right angle. */
#define STEEPEST_IN_PIECE (85 * DEGREE)

typedef struct {
    Bend bend;
    bool known;
    bool circular;
    bool round; /* and it is one of that circle's equal facets */
} ExactEdge;

typedef struct {
    ExactEdge *of;     /* a slot for each knot */
    size_t even_steps; /* edges known to have been made by even steps of a parameter */
} Exact;

bool exact_copy(const Knots *knots, const Exact *from, Arena *arena, Exact *exact);

static inline bool is_exact(const Exact *exact, const Knot *k) {
    return exact->of[k->slot].known;
}

/* Whether a piece may run through the knot. */
static inline bool knot_is_inner(const Knot *k) {
    return k->hint != HINT_CORNER && !k->no_edge && !k[-1].no_edge;
}

#endif
