#include "engine/restore/corners.h"

#include "engine/restore/costs.h"
#include "engine/restore/polygon.h"

/* For each kind of a knot, the kind of the knot before on the cheapest way there. */
typedef uint8_t Trail __attribute__((vector_size(KNOT_KINDS)));
typedef int32_t Kinds __attribute__((vector_size(sizeof(Quad))));

static KnotKind cheapest(Quad costs) {
    KnotKind best = KNOT_CORNER;
    for (KnotKind kind = KNOT_SMOOTH; kind < KNOT_KINDS; kind++)
        best = costs[kind] < costs[best] ? kind : best;
    return best;
}

/* Carries the cheapest costs across an edge. They are kept small, for the sake of their precision.
 */
static Quad cross_edge(Quad so_far, const Quad edge[KNOT_KINDS], Trail *trail) {
    so_far -= quad_least(so_far);
    Quad best = so_far[KNOT_CORNER] + edge[KNOT_CORNER];
    Kinds before = {0};
    for (int32_t start = KNOT_SMOOTH; start < KNOT_KINDS; start++) {
        const Quad way = so_far[start] + edge[start];
        const Kinds better = way < best;
        before = (better & start) | (~better & before);
        best = quad_min(way, best);
    }
    *trail = __builtin_convertvector(before, Trail);
    return best;
}

/* Leaves a trail for each edge from `first` on. Returns the cheapest kind of the knot `last`. */
static KnotKind find_trails(const Knot *first, const Knot *last, const Exact *exact,
                            const Context *context, Trail *trails) {
    Quad so_far = {0};
    for (;; first += COSTED_AT_ONCE) {
        Costs costs;
        const size_t count = size_min((size_t)(last - first) + 1, COSTED_AT_ONCE);
        KERNEL(costs_find)(first, count, exact, context, &costs);
        for (size_t i = 0; i < count; i++) {
            if (first + i == last)
                return cheapest(so_far + costs.knot[i]);
            so_far = cross_edge(so_far + costs.knot[i], costs.edge[i], trails++);
        }
    }
}

bool corners_find(const Knots *knots, const Exact *exact, const Context *context, Roles *roles) {
    if (!roles_new(knots, context->arena, roles))
        return false;
    if (knots_are_polygon(knots, exact, context)) {
        for (ptrdiff_t i = 0; i < knots->count; i++)
            roles->of[i].corner = knots->at[i].hint != HINT_NORMAL;
        return true;
    }
    /* A loop is taken with some of its other end before and after it: as much as leaves the three
     * knots that costs_find reads before its first. */
    const ptrdiff_t first = knots->closed ? 3 - KNOT_MARGIN : -1;
    const ptrdiff_t last = knots->count - 1 - first;
    Trail *trails = ARENA_NEW(context->arena, Trail, (size_t)(last - first));
    if (!trails)
        return false;
    KnotKind after = find_trails(knots->at + first, knots->at + last, exact, context, trails);
    for (ptrdiff_t i = last - 1; i >= 0; i--) {
        const KnotKind kind = (KnotKind)trails[i - first][after];
        if (i < knots->count)
            roles->of[i] =
                (Role){.corner = kind == KNOT_CORNER, .straight = edge_is_straight(kind, after)};
        after = kind;
    }
    return true;
}
