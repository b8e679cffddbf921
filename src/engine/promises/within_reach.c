#include "engine/promises/within_reach.h"

#include "engine/geom/course.h"

#define UNSEEN 0.025

/* A long line is compared in windows of about this many edges, each with what lies up to MARGIN
 * edges beyond it. So memory stays small, and other turns that pass near cost little time. */
enum { WINDOW_EDGES = 256, MARGIN = 32 };

/* One outline being followed along the other. */
typedef struct {
    EdgeTree other;

    size_t near; /* the last of its edges that was within reach */
    double reach;
} Pursuit;

static bool is_near(const Pursuit *walk, size_t index, Point p) {
    const Edge *edge = &walk->other.edges[index];
    return point_distance_to_edge_squared(p, edge->from, edge->to) <= square(walk->reach);
}

/* The outlines run side by side, so the next few edges are tried before the tree. */
static bool find_near(Pursuit *walk, Point p) {
    for (size_t i = walk->near; i < size_min(walk->near + 4, walk->other.root.count); i++) {
        if (is_near(walk, i, p)) {
            walk->near = i;
            return true;
        }
    }
    const Nearest nearest = edge_tree_nearest(&walk->other, p, walk->reach);
    if (nearest.distance < walk->reach)
        walk->near = nearest.index;
    return nearest.distance < walk->reach;
}

/* How far a ray of unit `heading` from the origin goes before it leaves the disc for good. */
static double leave_disc(Point heading, Point centre, double radius) {
    const Point seen = point_along(centre, heading);
    return fabs(seen.y) <= radius ? seen.x + sqrt(square(radius) - square(seen.y)) : 0;
}

/* And before it leaves the reach of an edge: at a long side, or else round an end. */
static double leave_reach(Point heading, Point from, Point to, double reach) {
    const Point axis = point_unit(point_sub(to, from));
    const Point way = point_along(heading, axis);
    const Point start = point_along(from, axis);
    const double to_side = (start.y + copysign(reach, way.y)) / way.y;
    if (to_side * way.x >= start.x && to_side * way.x <= point_dot(to, axis))
        return to_side;
    return greater(leave_disc(heading, from, reach), leave_disc(heading, to, reach));
}

/* Goes along a straight stretch, from the reach of one edge into that of the next. Sets `*stray` to
 * a point that is near none. */
static bool follow(Pursuit *walk, Point from, Point to, Point *stray) {
    *stray = from;
    for (Point at = from; find_near(walk, at);) {
        if (is_near(walk, walk->near, to))
            return true;
        const Edge *edge = &walk->other.edges[walk->near];
        const double left = point_distance(at, to);
        const Point heading = point_scale(point_sub(to, at), 1 / left);
        const double step = greater(leave_reach(heading, point_sub(edge->from, at),
                                                point_sub(edge->to, at), walk->reach),
                                    0) +
                            UNSEEN * walk->reach;
        const Point next = point_step(at, heading, step);
        *stray = at = step < left && !point_equal(next, at) ? next : to;
    }
    return false;
}

typedef struct {
    Course course;
    double reach;
    ReachRule rule;
    Faults *faults;
    Arena arena;
    Edges flattened, given;
} ReachCheck;

/* Of nodes or of vertices. Round a loop they run on, either way. */
typedef struct {
    ptrdiff_t first, end;
} Range;

static bool flatten(ReachCheck *c, Range nodes) {
    for (ptrdiff_t i = nodes.first; i < nodes.end; i++) {
        const Cubic cubic = course_cubic(&c->course, i);
        if (!edges_add_cubic(&c->flattened, &cubic, cubic_flat_steps(&cubic, UNSEEN * c->reach)))
            return false;
    }
    return true;
}

static bool begin_walk(ReachCheck *c, const Edges *other, Pursuit *walk) {
    *walk = (Pursuit){.reach = c->reach};
    return edge_tree_build(other->items, other->count, &c->arena, &walk->other);
}

/* Returns how many of the input's edges stray, and marks them. */
static ptrdiff_t check_input(const ReachCheck *c, Range vertices, Pursuit *result) {
    ptrdiff_t strays = 0;
    for (ptrdiff_t i = vertices.first; i < vertices.end; i++) {
        const Vertex *from = course_vertex(&c->course, i);
        if (c->rule == REACH_EDGES
                ? follow(result, from->at, course_vertex(&c->course, i + 1)->at, &(Point){0, 0})
                : find_near(result, from->at))
            continue;
        faults_add(c->faults, c->course.line, from);
        strays++;
    }
    return strays;
}

/* `own` are the flattened edges to check, and `vertices` those that they may lie over. */
static bool check_result(ReachCheck *c, Range own, Range vertices) {
    Pursuit input;
    c->given.count = 0;
    if (!course_add_edges(&c->course, vertices.first, vertices.end, &c->given) ||
        !begin_walk(c, &c->given, &input))
        return false;
    for (const Edge *edge = c->flattened.items + own.first; edge < c->flattened.items + own.end;
         edge++) {
        Point stray;
        if (follow(&input, edge->from, edge->to, &stray))
            continue;
        const size_t nearest = edge_tree_nearest(&input.other, stray, INFINITY).index;
        faults_add(c->faults, c->course.line,
                   course_vertex(&c->course, vertices.first + (ptrdiff_t)nearest));
    }
    return true;
}

static bool check_window(ReachCheck *c, Range nodes) {
    const Course *course = &c->course;
    const bool is_whole = nodes.end - nodes.first == course->count;
    const bool at_open_end = nodes.end == course->count && !course->line->closed;
    const Range under = {course_earliest(course, nodes.first),
                         at_open_end ? polyline_edges(course->line)
                                     : course_earliest(course, nodes.end)};
    const Range near_vertices =
        is_whole ? under
                 : (Range){course_clamp(course, under.first - MARGIN),
                           course_clamp(course, course_latest(course, nodes.end) + MARGIN)};
    const Range near_nodes =
        is_whole ? nodes
                 : (Range){course_node_before(course, nodes.first, near_vertices.first),
                           course_node_after(course, nodes.end, under.end + MARGIN)};
    arena_reset(&c->arena);
    c->flattened.count = 0;
    bool ok = flatten(c, (Range){near_nodes.first, nodes.first});
    Range own = {(ptrdiff_t)c->flattened.count, 0};
    ok = ok && flatten(c, nodes);
    own.end = (ptrdiff_t)c->flattened.count;
    Pursuit result;
    if (!ok || !flatten(c, (Range){nodes.end, near_nodes.end}) ||
        !begin_walk(c, &c->flattened, &result))
        return false;
    const ptrdiff_t strays = check_input(c, under, &result);
    /* Where most edges have to yield anyway, the other way has little to add. */
    return c->rule == REACH_VERTICES ||
           (2 * strays > under.end - under.first && strays >= MARGIN) ||
           check_result(c, own, near_vertices);
}

bool segments_within_reach(const Segments *segments, const Polyline *line, double reach,
                           ReachRule rule, Faults *faults) {
    ReachCheck c = {.course = {segments->items, (ptrdiff_t)segments->count - 1, line},
                    .reach = reach,
                    .rule = rule,
                    .faults = faults};
    const ptrdiff_t last = course_earliest(&c.course, c.course.count);
    bool ok = true;
    for (Range nodes = {0, 0}; ok && nodes.first < c.course.count; nodes.first = nodes.end) {
        const ptrdiff_t goal = course_earliest(&c.course, nodes.first) + WINDOW_EDGES;
        nodes.end = goal + WINDOW_EDGES / 2 > last
                        ? c.course.count
                        : course_node_after(&c.course, nodes.first, goal);
        ok = check_window(&c, nodes);
    }
    arena_free(&c.arena);
    ARRAY_FREE(&c.flattened);
    ARRAY_FREE(&c.given);
    return ok;
}
