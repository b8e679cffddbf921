#include "outline.h"

static bool add_cubic(DenseOutline *outline, const Cubic *cubic, Fineness fineness) {
    const size_t steps = cubic_flat_steps(cubic, fineness.flatness);
    Point from = cubic->from;
    double length = 0;
    for (size_t i = 1; i <= steps; i++) {
        const Point to = cubic_at(cubic, (double)i / (double)steps);
        if (!ARRAY_PUSH(&outline->edges, (Edge){from, to}))
            return false;
        length += point_distance(from, to);
        from = to;
    }
    const size_t probes = 2 + (size_t)(length / fineness.probe_step);
    bool ok = ARRAY_PUSH(&outline->probes, (Probe){cubic->from, 0});
    for (size_t i = 0; ok && i < probes; i++)
        ok = ARRAY_PUSH(
            &outline->probes,
            (Probe){cubic_at(cubic, ((double)i + 0.5) / (double)probes), length / (double)probes});
    return ok;
}

static bool add_turn(DenseOutline *outline, Point at, Point before, Point after) {
    return point_is_zero(before) ||
           ARRAY_PUSH(&outline->turns, (Turn){at, fabs(point_turn(before, after))});
}

static bool add_subpath(DenseOutline *outline, const Path *path, PathPlace move,
                        Fineness fineness) {
    const PathPlace end = path_subpath_end(path, move);
    const Point start = path->points.items[move.point];
    Point first = {0, 0};
    Point heading = {0, 0};
    Point here = start;
    for (PathPlace at = path_next(path, move); at.verb < end.verb; at = path_next(path, at)) {
        Cubic cubics[MOST_CUBICS_PER_VERB] = {cubic_from_line(here, start)};
        const size_t count =
            path->verbs.items[at.verb] == VERB_CLOSE ? 1 : path_cubics(path, at, cubics);
        if (count == 0 || point_distance(here, cubics[0].to) < 1e-9)
            continue;
        const Point leaving = cubic_start_tangent(cubics);
        bool ok = add_turn(outline, here, heading, leaving);
        for (size_t i = 0; ok && i < count; i++)
            ok = add_cubic(outline, &cubics[i], fineness);
        if (!ok)
            return false;
        first = point_is_zero(first) ? leaving : first;
        heading = cubic_end_tangent(&cubics[count - 1]);
        here = cubics[count - 1].to;
        outline->segments++;
    }
    return point_distance(here, start) > 1e-9 || add_turn(outline, start, heading, first);
}

bool outline_set(DenseOutline *outline, const Path *paths, size_t count, Fineness fineness) {
    outline->edges.count = outline->probes.count = outline->turns.count = outline->segments = 0;
    arena_reset(&outline->arena);
    for (const Path *path = paths; path < paths + count; path++)
        for (PathPlace move = {0, 0}; move.verb < path->verbs.count;
             move = path_subpath_end(path, move))
            if (!add_subpath(outline, path, move, fineness))
                return false;
    return outline->edges.count > 0 && edge_tree_build(outline->edges.items, outline->edges.count,
                                                       &outline->arena, &outline->tree);
}

void outline_free(DenseOutline *outline) {
    ARRAY_FREE(&outline->edges);
    ARRAY_FREE(&outline->probes);
    ARRAY_FREE(&outline->turns);
    arena_free(&outline->arena);
}

static Distance one_way(const DenseOutline *from, const DenseOutline *to) {
    Distance found = {0, 0};
    double length = 0;
    for (size_t i = 0; i < from->probes.count; i++) {
        const Probe *probe = &from->probes.items[i];
        const double distance = edge_tree_nearest(&to->tree, probe->at, INFINITY).distance;
        found =
            (Distance){found.mean + distance * probe->weight, greater(found.greatest, distance)};
        length += probe->weight;
    }
    return (Distance){found.mean / length, found.greatest};
}

Distance outline_distance(const DenseOutline *one, const DenseOutline *other) {
    const Distance there = one_way(one, other);
    return (Distance){there.mean, greater(there.greatest, one_way(other, one).greatest)};
}

TurnCount outline_match_turns(const DenseOutline *one, double least, const DenseOutline *other,
                              double least_other, double same_place) {
    TurnCount count = {0, 0};
    for (size_t i = 0; i < one->turns.count; i++) {
        const Turn *own = &one->turns.items[i];
        bool matched = false;
        for (size_t j = 0; own->turn > least && !matched && j < other->turns.count; j++)
            matched = other->turns.items[j].turn > least_other &&
                      point_distance(own->at, other->turns.items[j].at) < same_place;
        count.all += own->turn > least;
        count.matched += matched;
    }
    return count;
}
