#include "engine/geom/trace.h"

/* Edges are also kept this many tolerances short, since only their ends are probed. */
#define LONGEST_PROBE 200.0

enum { MOST_STEPS = 1024 };

bool path_legs(const Path *path, Legs *legs) {
    Point start = {0, 0};
    for (PathPlace at = {0, 0}; at.verb < path->verbs.count; at = path_next(path, at)) {
        const Verb verb = path->verbs.items[at.verb];
        if (verb == VERB_MOVE) {
            start = path->points.items[at.point];
            continue;
        }
        Cubic cubics[MOST_CUBICS_PER_VERB] = {
            cubic_from_line(path->points.items[at.point - 1], start)};
        const size_t count = verb == VERB_CLOSE ? 1 : path_cubics(path, at, cubics);
        for (size_t i = 0; i < count; i++) {
            const Box box = cubic_box(&cubics[i]);
            if (box_extent(&box) > 1e-7 * point_length(box.low) &&
                !ARRAY_PUSH(legs, (Leg){cubics[i], !verb_is_curve(verb)}))
                return false;
        }
    }
    return true;
}

bool legs_flatten(const Legs *legs, double tolerance, Edges *edges) {
    for (size_t n = 0; n < legs->count; n++) {
        const Cubic *cubic = &legs->items[n].cubic;
        const double probes = point_distance(cubic->from, cubic->to) / (LONGEST_PROBE * tolerance);
        const size_t steps = size_min(
            cubic_flat_steps(cubic, tolerance) + (size_t)lesser(probes, MOST_STEPS), MOST_STEPS);
        if (!edges_add_cubic(edges, cubic, steps))
            return false;
    }
    return true;
}

bool legs_distance(const Legs *one, const Legs *other, double tolerance, double *distance) {
    Edges edges[2] = {{0}};
    Arena arena = {0};
    bool ok = legs_flatten(one, tolerance, &edges[0]) && legs_flatten(other, tolerance, &edges[1]);
    *distance = 0;
    for (int side = 0; ok && side < 2; side++) {
        EdgeTree tree;
        ok = edge_tree_build(edges[!side].items, edges[!side].count, &arena, &tree);
        for (size_t i = 0; ok && i < edges[side].count; i++) {
            const Edge *edge = &edges[side].items[i];
            *distance =
                greater(*distance, greater(edge_tree_nearest(&tree, edge->from, INFINITY).distance,
                                           edge_tree_nearest(&tree, edge->to, INFINITY).distance));
        }
    }
    ARRAY_FREE(&edges[0]);
    ARRAY_FREE(&edges[1]);
    arena_free(&arena);
    return ok;
}

Box legs_box(const Legs *legs) {
    Box box = box_empty();
    for (size_t i = 0; i < legs->count; i++)
        box = box_union(box, cubic_box(&legs->items[i].cubic));
    return box;
}

void legs_transform(Legs *legs, const Affine *map) {
    for (size_t i = 0; i < legs->count; i++) {
        Cubic *c = &legs->items[i].cubic;
        *c = (Cubic){affine_point(map, c->from), affine_point(map, c->out),
                     affine_point(map, c->in), affine_point(map, c->to)};
    }
}
