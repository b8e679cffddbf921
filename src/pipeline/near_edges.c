#include "pipeline/near_edges.h"

/* A quarter, less what the curve can gain between two probes. */
#define SHARE 0.24
/* A tangent square to its edge is not backwards, though rounding may make it seem so. */
#define SQUARE_ENOUGH 2e-3

enum { PROBES_PER_EDGE = 2, FEWEST_PROBES = 8 };

/* The edges that a segment may lie over. */
typedef struct {
    size_t first, end;
    bool loose[2]; /* its start, and its end, is no vertex */
} Cover;

/* Where the curve over one edge may be, and head. */
typedef struct {
    Point from, edge, row;
    double per_square; /* the inverse of the edge's squared length */
    double reach;
    bool any_way, is_free;
} Band;

static Band band_of(const EdgeRule *rule, size_t index) {
    const Vertex *from = polyline_vertex(rule->line, index);
    const Vertex *to = polyline_vertex(rule->line, index + 1);
    const Point edge = point_sub(to->at, from->at);
    const Point row = rule->rows ? rule->rows[from - rule->line->vertices] : edge;
    const double length = point_length(row);
    const double slack =
        rule->slack + (point_dot(row, row) > 1.002 * point_dot(edge, edge) ? rule->row_slack : 0);
    return (Band){from->at,
                  edge,
                  row,
                  1 / point_dot(edge, edge),
                  lesser(SHARE * length, rule->most_bulge > 0 ? rule->most_bulge : INFINITY) +
                      slack,
                  length < 2 * slack,
                  from->hint == HINT_NORMAL || to->hint == HINT_NORMAL};
}

static bool admits(const Band *band, Point at, Point heading, double more) {
    const Point away = point_sub(at, band->from);
    const double along = clamp(point_dot(away, band->edge) * band->per_square, 0, 1);
    if (point_distance_squared(away, point_scale(band->edge, along)) > square(band->reach + more))
        return band->is_free;
    const double onward = point_dot(heading, band->row);
    return onward >= 0 || band->any_way || band->is_free ||
           square(onward) < square(SQUARE_ENOUGH) * point_dot(band->row, band->row) *
                                point_dot(heading, heading);
}

static Cover cover_of(const Segments *segments, const Segment *segment, const Polyline *line) {
    const size_t lap = line->closed ? line->count : 0;
    const size_t first = lap + segment[-1].origin.vertex;
    const size_t end = lap + segment_last_vertex(segment, &ARRAY_LAST(segments));
    const bool loose[2] = {!segment[-1].origin.exact, !segment->origin.exact};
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

static bool check_segment(const Segment *segment, Cover cover, const EdgeRule *rule,
                          Vertex *marks) {
    const Cubic cubic = segment_cubic(segment);
    const size_t probes = size_max(PROBES_PER_EDGE * (cover.end - cover.first), FEWEST_PROBES);
    const Point a = point_scale(point_sub(cubic.out, cubic.from), 3);
    const Point b = point_step(point_scale(point_sub(cubic.in, cubic.out), 3), a, -1);
    const Point c = point_sub(point_sub(cubic.to, cubic.from), point_add(a, b));
    const double step = 1 / (double)probes;
    size_t edge = cover.first;
    Band band = band_of(rule, edge);
    for (size_t i = 0; i <= probes; i++) {
        const double t = (double)i * step;
        const Point at = point_step(cubic.from, point_step(a, point_step(b, c, t), t), t);
        const Point heading = point_step(a, point_step(b, c, 1.5 * t), 2 * t);
        const bool at_corner =
            rule->corner_reach > 0 &&
            ((cover.loose[0] &&
              point_distance_squared(at, cubic.from) < square(rule->corner_reach)) ||
             (cover.loose[1] && point_distance_squared(at, cubic.to) < square(rule->corner_reach)));
        while (!admits(&band, at, heading, at_corner ? rule->corner_reach : 0) &&
               ++edge < cover.end)
            band = band_of(rule, edge);
        if (edge < cover.end)
            continue;
        if (marks)
            marks[polyline_wrap(rule->line, nearest_edge(rule->line, cover, at))].backs_off = true;
        return false;
    }
    return true;
}

bool segments_near_edges(const Segments *segments, const EdgeRule *rule, Vertex *marks) {
    bool kept = true;
    for (const Segment *s = segments->items + 1; s <= &ARRAY_LAST(segments) && (kept || marks);
         s++) {
        const bool is_input = s->kind == SEGMENT_LINE && s[-1].origin.exact && s->origin.exact &&
                              s->origin.vertex == s[-1].origin.vertex + 1;
        kept =
            (is_input || check_segment(s, cover_of(segments, s, rule->line), rule, marks)) && kept;
    }
    return kept;
}
