#include "engine/promises/near_edges.h"

#include "engine/geom/course.h"
#include "engine/geom/point_lanes.h"

/* A tangent square to its edge is not backwards, though rounding may make it seem so. */
#define SQUARE_ENOUGH 2e-3F

enum { PROBES_PER_EDGE = 2, FEWEST_PROBES = 8 };

/* The edges that a segment may lie over. */
typedef struct {
    size_t first, end;
    bool loose[2]; /* its start, and its end, is no vertex */
} Cover;

/* Points of a segment. Here and in a band, places are from its start and lengths in its own size.
 */
typedef struct {
    FloatPoints at, heading;
    Lanes more_reach;
} Probes;

typedef struct {
    Point start;
    double scale;
} SegmentFrame;

/* Where the curve over one edge may be, and head. */
typedef struct {
    FloatPoints from, edge, row;
    float per_square; /* the inverse of the edge's squared length */
    float reach;
    bool any_way, is_free;
} Band;

static inline Band band_of(const EdgeRule *rule, size_t index, SegmentFrame frame) {
    const Vertex *from = polyline_vertex(rule->line, index);
    const Vertex *to = polyline_vertex(rule->line, index + 1);
    const Point edge = point_sub(to->at, from->at);
    const Point row = rule->rows ? rule->rows[from - rule->line->vertices] : edge;
    const double length = point_length(row);
    const double slack =
        rule->slack + (point_dot(row, row) > 1.002 * point_dot(edge, edge) ? rule->row_slack : 0);
    const double reach =
        lesser(WIDEST_BULGE * length, rule->most_bulge > 0 ? rule->most_bulge : INFINITY) + slack;
    return (Band){float_points_of(point_scale(point_sub(from->at, frame.start), frame.scale)),
                  float_points_of(point_scale(edge, frame.scale)),
                  float_points_of(point_scale(row, frame.scale)),
                  (float)(1 / (point_dot(edge, edge) * square(frame.scale))),
                  (float)(reach * frame.scale),
                  length < 2 * slack,
                  from->hint == HINT_NORMAL || to->hint == HINT_NORMAL};
}

/* A bit for each probe that is not in the band. */
static inline unsigned refused_by(const Band *band, const Probes *probes) {
    const FloatPoints away = float_points_sub(probes->at, band->from);
    const Lanes along = lanes_clamp(float_points_dot(away, band->edge) * band->per_square, 0, 1);
    const FloatPoints off = {away.x - along * band->edge.x, away.y - along * band->edge.y};
    const Lanes reach = band->reach + probes->more_reach;
    const FloatPoints heading = float_points_along(probes->heading, band->row);
    const unsigned backward = lanes_bits(heading.x < -SQUARE_ENOUGH * lanes_abs(heading.y));
    return band->is_free ? 0
                         : lanes_bits(float_points_dot(off, off) > reach * reach) |
                               (band->any_way ? 0 : backward);
}

static Cover cover_of(const Course *course, ptrdiff_t node) {
    const Polyline *line = course->line;
    const size_t lap = line->closed ? line->count : 0;
    const size_t first = lap + course->nodes[node].origin.vertex;
    const size_t end = lap + (size_t)course_latest(course, node + 1);
    const bool loose[2] = {!course->nodes[node].origin.exact,
                           !course->nodes[node + 1].origin.exact};
    return (Cover){first - (loose[0] ? size_min(first, 2) : 0),
                   size_min(size_max(end + (loose[1] ? 2 : 0), first + 1),
                            line->closed ? SIZE_MAX : line->count - 1),
                   {loose[0], loose[1]}};
}

static size_t nearest_edge(const Polyline *line, Cover cover, Point at) {
    size_t nearest = cover.first;
    double least = INFINITY;
    for (size_t edge = cover.first; edge < cover.end; edge++) {
        const double distance = point_distance_to_edge_squared(at, polyline_point(line, edge),
                                                               polyline_point(line, edge + 1));
        nearest = distance < least ? edge : nearest;
        least = lesser(least, distance);
    }
    return nearest;
}

/* `handles` are the cubic's other three points. */
static inline Probes probes_at(const FloatPoints handles[3], Lanes t, const float corner_reach[2]) {
    const Lanes s = 1 - t;
    const FloatPoints out = handles[0];
    const FloatPoints in = handles[1];
    const FloatPoints to = handles[2];
    const FloatPoints early = {t * (2 * s * out.x + t * in.x), t * (2 * s * out.y + t * in.y)};
    const FloatPoints late = {s * s * out.x + t * (2 * s * in.x + t * to.x),
                              s * s * out.y + t * (2 * s * in.y + t * to.y)};
    const FloatPoints at = {s * early.x + t * late.x, s * early.y + t * late.y};
    const FloatPoints rest = float_points_sub(at, to);
    const Lanes reach[2] = {lanes_of(corner_reach[0]), lanes_of(corner_reach[1])};
    return (Probes){
        at, float_points_sub(late, early),
        lanes_max(lanes_where(float_points_dot(at, at) < reach[0] * reach[0], reach[0]),
                  lanes_where(float_points_dot(rest, rest) < reach[1] * reach[1], reach[1]))};
}

/* Each probe must be in the band of the one before it, or in a later one. Returns the parameter of
 * the first that is not, or a negative number. */
static double first_stray(const Cubic *cubic, Cover cover, const EdgeRule *rule) {
    const Box box = cubic_box(cubic);
    const SegmentFrame frame = {cubic->from, 1 / (box_extent(&box) + rule->slack)};
    const FloatPoints handles[3] = {
        float_points_of(point_scale(point_sub(cubic->out, frame.start), frame.scale)),
        float_points_of(point_scale(point_sub(cubic->in, frame.start), frame.scale)),
        float_points_of(point_scale(point_sub(cubic->to, frame.start), frame.scale))};
    const float corner = (float)(rule->corner_reach * frame.scale);
    const float corner_reach[2] = {cover.loose[0] ? corner : 0, cover.loose[1] ? corner : 0};
    const size_t count = size_max(PROBES_PER_EDGE * (cover.end - cover.first), FEWEST_PROBES) + 1;
    const float step = 1 / (float)(count - 1);
    size_t edge = cover.first;
    Band band = band_of(rule, edge, frame);
    for (size_t first = 0; first < count; first += LANES) {
        const Lanes t = lanes_min((lanes_counting() + (float)first) * step, lanes_of(1));
        const Probes probes = probes_at(handles, t, corner_reach);
        for (unsigned left = refused_by(&band, &probes); left;) {
            const int lane = __builtin_ctz(left);
            if (++edge >= cover.end)
                return t[lane];
            band = band_of(rule, edge, frame);
            left = refused_by(&band, &probes) >> lane << lane;
        }
    }
    return -1;
}

bool KERNEL_BODY(segments_near_edges)(const Segments *segments, const EdgeRule *rule,
                                      Faults *faults) {
    const Course course = {segments->items, (ptrdiff_t)segments->count - 1, rule->line};
    bool kept = true;
    for (ptrdiff_t node = 0; node < course.count && (kept || faults); node++) {
        const Segment *s = course.nodes + node + 1;
        if (s->kind == SEGMENT_LINE && s[-1].origin.exact && s->origin.exact &&
            s->origin.vertex == s[-1].origin.vertex + 1)
            continue;
        const Cubic cubic = segment_cubic(s);
        const Cover cover = cover_of(&course, node);
        const double stray = first_stray(&cubic, cover, rule);
        kept = kept && stray < 0;
        if (stray >= 0 && faults)
            faults_add(faults, rule->line,
                       polyline_vertex(rule->line,
                                       nearest_edge(rule->line, cover, cubic_at(&cubic, stray))));
    }
    return kept;
}
