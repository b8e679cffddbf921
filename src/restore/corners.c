#include "restore/corners.h"

#include "restore/costs.h"
#include "restore/polygon.h"

/* For each kind of a knot, the kind of the knot before on the cheapest way there. */
typedef struct {
    uint8_t before[KNOT_KINDS];
} Trail;

static KnotKind cheapest(const KnotCosts *costs) {
    KnotKind best = KNOT_CORNER;
    for (KnotKind kind = KNOT_SMOOTH; kind < KNOT_KINDS; kind++)
        best = costs->of[kind] < costs->of[best] ? kind : best;
    return best;
}

/* Carries the cheapest costs across the edge from `k`. */
static Trail cross_edge(const Knot *k, const Exact *exact, const Context *context,
                        KnotCosts *so_far) {
    const EdgeCosts edge = edge_costs(k, exact, context);
    KnotCosts next = knot_costs(k + 1, exact, context);
    const double least = so_far->of[cheapest(so_far)];
    Trail trail;
    for (KnotKind end = 0; end < KNOT_KINDS; end++) {
        KnotCosts ways;
        for (KnotKind start = 0; start < KNOT_KINDS; start++)
            ways.of[start] = so_far->of[start] + edge.of[start][end];
        trail.before[end] = (uint8_t)cheapest(&ways);
        next.of[end] += ways.of[trail.before[end]] - least;
    }
    *so_far = next;
    return trail;
}

bool corners_find(const Knots *knots, const Exact *exact, const Context *context, Roles *roles) {
    if (!roles_new(knots, context->arena, roles))
        return false;
    if (knots_are_polygon(knots, exact, context)) {
        for (ptrdiff_t i = 0; i < knots->count; i++)
            roles->of[i].corner = knots->at[i].hint != HINT_NORMAL;
        return true;
    }
    /* A loop is taken with some of its other end before and after it. */
    const ptrdiff_t first = knots->closed ? 3 - KNOT_MARGIN : -1;
    const ptrdiff_t last = knots->count - 1 - first;
    Trail *trails = ARENA_NEW(context->arena, Trail, (size_t)(last - first));
    if (!trails)
        return false;
    KnotCosts costs = knot_costs(&knots->at[first], exact, context);
    for (ptrdiff_t i = first; i < last; i++)
        trails[i - first] = cross_edge(&knots->at[i], exact, context, &costs);
    KnotKind after = cheapest(&costs);
    for (ptrdiff_t i = last - 1; i >= 0; i--) {
        const KnotKind kind = (KnotKind)trails[i - first].before[after];
        if (i < knots->count)
            roles->of[i] =
                (Role){.corner = kind == KNOT_CORNER, .straight = edge_is_straight(kind, after)};
        after = kind;
    }
    return true;
}
