#include "convert.h"

#include "engine/api/shapes.h"

static bool add_subpath(const Path *shape, PathPlace move, Arena *arena, pns_path *path) {
    const PathPlace end = path_subpath_end(shape, move);
    size_t room = 0;
    bool curved = false;
    for (uint32_t verb = move.verb; verb < end.verb; verb++) {
        curved = curved || verb_is_curve(shape->verbs.items[verb]);
        room += shape->verbs.items[verb] == VERB_ARC ? MOST_CUBICS_PER_VERB : 1;
    }
    pns_point *points = ARENA_NEW(arena, pns_point, room);
    pns_edge *edges = curved ? ARENA_ZEROED(arena, pns_edge, room) : NULL;
    if (!points || (curved && !edges))
        return false;
    path->points = points;
    path->edges = edges;
    path->closed = shape->verbs.items[end.verb - 1] == VERB_CLOSE;
    for (PathPlace at = move; at.verb < end.verb - path->closed; at = path_next(shape, at)) {
        Cubic cubics[MOST_CUBICS_PER_VERB];
        const size_t count =
            verb_is_curve(shape->verbs.items[at.verb]) ? path_cubics(shape, at, cubics) : 0;
        if (count == 0)
            points[path->count++] = point_out(shape->points.items[at.point]);
        for (size_t i = 0; edges && i < count; i++) {
            edges[path->count] = (pns_edge){
                .kind = PNS_CUBIC, .control = {point_out(cubics[i].out), point_out(cubics[i].in)}};
            points[path->count++] = point_out(cubics[i].to);
        }
    }
    return true;
}

bool library_paths_add(LibraryPaths *paths, const Path *shape, int decimals, Arena *arena) {
    const size_t before = paths->count;
    for (PathPlace move = {0, 0}; move.verb < shape->verbs.count;
         move = path_subpath_end(shape, move)) {
        pns_path path = {.same_shape = paths->count > before, .rounding = pow(10, -decimals)};
        if (!add_subpath(shape, move, arena, &path) ||
            (path.count >= 2 && !ARRAY_PUSH(paths, path)))
            return false;
    }
    return true;
}

bool path_add_curve(Path *path, const pns_curve *curve) {
    const Point start = point_in(curve->nodes->at);
    bool ok = path_add(path, VERB_MOVE, &start);
    for (const pns_node *node = curve->nodes + 1; ok && node < curve->nodes + curve->count; node++)
        ok = path_add_edge(path, &node->edge, point_in(node->at));
    return ok && (!curve->closed || path_add(path, VERB_CLOSE, NULL));
}
