#include "promises.h"

#include "geom/nearest.h"
#include "targets.h"

enum { STEPS_PER_CUBIC = 12 };

/* `whole` says whether a line is one edge, or is cut up as a curve is. */
static void add_cubic(const Cubic *cubic, bool whole, Edges *edges) {
    const int steps = whole ? 1 : STEPS_PER_CUBIC;
    for (int i = 0; i < steps; i++)
        REQUIRE(ARRAY_PUSH(
            edges, (Edge){cubic_at(cubic, (double)i / steps), cubic_at(cubic, (i + 1.0) / steps)}));
}

static Edges edges_of(const Path *path, bool whole_lines) {
    Edges edges = {0};
    Point start = {0, 0};
    for (PathPlace at = {0, 0}; at.verb < path->verbs.count; at = path_next(path, at)) {
        const Verb verb = path->verbs.items[at.verb];
        const Point here = path->points.items[at.point - (verb != VERB_MOVE)];
        start = verb == VERB_MOVE ? here : start;
        Cubic cubics[MOST_CUBICS_PER_VERB] = {cubic_from_line(here, start)};
        const size_t count = verb == VERB_CLOSE ? 1 : path_cubics(path, at, cubics);
        for (size_t i = 0; i < count; i++)
            if (verb_is_curve(verb) || !point_equal(cubics[i].from, cubics[i].to))
                add_cubic(&cubics[i], whole_lines && !verb_is_curve(verb), &edges);
    }
    return edges;
}

/* The greatest distance from a point of `one` to `other`. */
static double farthest(const Path *one, const Path *other) {
    Edges probes = edges_of(one, false);
    Edges edges = edges_of(other, true);
    Arena arena = {0};
    EdgeTree tree;
    double most = 0;
    REQUIRE(edges.count == 0 || edge_tree_build(edges.items, edges.count, &arena, &tree));
    for (size_t i = 0; edges.count > 0 && i < probes.count; i++)
        most = greater(most, edge_tree_nearest(&tree, probes.items[i].to, INFINITY).distance);
    arena_free(&arena);
    ARRAY_FREE(&probes);
    ARRAY_FREE(&edges);
    return most;
}

/* The longest row of edges that go one way. */
static double longest_row(const Path *path) {
    Edges edges = edges_of(path, true);
    double longest = 0;
    double row = 0;
    for (size_t i = 0; i < 2 * edges.count; i++) {
        const Edge *edge = &edges.items[i % edges.count];
        const Edge *before = &edges.items[(i + edges.count - 1) % edges.count];
        const bool onward = fabs(point_turn(point_sub(before->to, before->from),
                                            point_sub(edge->to, edge->from))) < 0.2;
        row = (onward ? row : 0) + point_distance(edge->from, edge->to);
        longest = greater(longest, row);
    }
    ARRAY_FREE(&edges);
    return longest;
}

static double greatest_retreat(const Path *path, Point axis) {
    Edges edges = edges_of(path, true);
    double retreat = 0;
    double most = 0;
    for (size_t i = 0; i < edges.count; i++) {
        retreat = greater(
            retreat - point_dot(point_sub(edges.items[i].to, edges.items[i].from), axis), 0);
        most = greater(most, retreat);
    }
    ARRAY_FREE(&edges);
    return most;
}

static bool is_one_open_line(const Path *path) {
    for (size_t i = 1; i < path->verbs.count; i++)
        if (path->verbs.items[i] != VERB_LINE)
            return false;
    return true;
}

void require_promises(const Path *given, const Path *result, const Request *request) {
    const double denoise = request->denoise.value;
    /* What the tolerance and the rounding of the result may add on a grid of this size. */
    const double slack =
        0.15 + request->tolerance.value + (request->settings.precision == NOT_SET ? 0 : 0.1);
    if (denoise > 0)
        REQUIRE(greater(farthest(result, given), farthest(given, result)) <= 2 * denoise + 0.03);
    if (request->method.rule.scheme != SCHEME_AUTO)
        return;
    if (denoise == 0)
        REQUIRE(farthest(result, given) <= longest_row(given) / 4 + slack);
    for (int quarter = 0; quarter < 4 && is_one_open_line(given); quarter++) {
        const Point axis = {(quarter == 0) - (quarter == 2), (quarter == 1) - (quarter == 3)};
        if (greatest_retreat(given, axis) == 0)
            REQUIRE(greatest_retreat(result, axis) <=
                    (request->settings.emit == EMIT_ARCS ? slack : 2e-3));
    }
}
