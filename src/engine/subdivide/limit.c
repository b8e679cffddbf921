#include "engine/subdivide/limit.h"

/* M4Pt stalls at a ratio of about 7 between neighbouring edges, and hooks a little before. */
#define UNEVEN_RATIO 5.0
#define EVEN_RATIO 2.5

bool limit_begin(Limit *limit, Rule rule, const Node *first, const Node *last, bool cyclic) {
    if (!ARRAY_RESERVE(&limit->controls, (size_t)(last - first) + 1))
        return false;
    limit->rule = rule;
    limit->cyclic = cyclic;
    limit->done = limit->controls.count = 0;
    limit->end = (size_t)(last - first);
    limit->start_tangent = limit->end_tangent = (Point){0, 0};
    double normal = 0;
    for (const Node *k = first; k <= last; k++) {
        limit->controls.items[limit->controls.count++] =
            (Control){{k->at, normal}, k->origin, k->needed ? STOP_NEEDED : STOP_GOOD};
        normal += rule_is_linear(rule) ? 0 : k->bend.leave + k->bend.arrive;
    }
    if (!cyclic && !first->corner)
        limit->start_tangent = point_rotate(first->direction, -first->turn);
    if (!cyclic && !last->corner)
        limit->end_tangent = last->direction;
    return true;
}

/* The length of the arc along an edge, near enough; infinite beyond an open end. */
static double edge_length(const Limit *limit, ptrdiff_t edge) {
    const ptrdiff_t edges = (ptrdiff_t)limit->controls.count - 1;
    if (!limit->cyclic && (edge < 0 || edge >= edges))
        return INFINITY;
    const Control *c = &limit->controls.items[(edge + edges) % edges];
    return point_distance(c[0].pair.at, c[1].pair.at);
}

/* Halves an edge until its pieces grow gently from the lengths `before` and `after` it. */
static bool add_graded(Limit *out, const Control *from, Pair to, double before, double after) {
    const double length = point_distance(from->pair.at, to.at);
    if (length <= EVEN_RATIO * lesser(before, after) || lesser(before, after) < 1e-12 * length)
        return ARRAY_PUSH(&out->controls, *from);
    const Control middle = {circle_middle(from->pair, to), {from->origin.vertex, false}, STOP_NONE};
    return add_graded(out, from, middle.pair, before, INFINITY) &&
           add_graded(out, &middle, to, INFINITY, after);
}

static bool is_uneven(const Limit *limit, ptrdiff_t edge) {
    return edge_length(limit, edge) >
           UNEVEN_RATIO * lesser(edge_length(limit, edge - 1), edge_length(limit, edge + 1));
}

bool limit_even_out(Limit *limit) {
    /* Splitting one edge can leave its other neighbour too long, so go round again. */
    for (int pass = 0; pass < 8; pass++) {
        const ptrdiff_t edges = (ptrdiff_t)limit->controls.count - 1;
        ptrdiff_t first = 0;
        while (first < edges && !is_uneven(limit, first))
            first++;
        if (first == edges)
            break;
        Limit even = {0};
        bool ok = true;
        for (ptrdiff_t i = 0; ok && i < edges; i++) {
            const Control *c = &limit->controls.items[i];
            ok = is_uneven(limit, i) ? add_graded(&even, c, c[1].pair, edge_length(limit, i - 1),
                                                  edge_length(limit, i + 1))
                                     : ARRAY_PUSH(&even.controls, *c);
        }
        ok = ok && ARRAY_PUSH(&even.controls, ARRAY_LAST(&limit->controls));
        ARRAY_FREE(&limit->controls);
        limit->controls = even.controls;
        limit->end = even.controls.count - 1;
        if (!ok)
            return false;
    }
    return true;
}

void limit_free(Limit *limit) {
    ARRAY_FREE(&limit->controls);
    for (size_t i = 0; i < COUNT_OF(limit->runs); i++)
        refinement_free(&limit->runs[i]);
}
