#include "pipeline/new_crossing.h"

#include "geom/course.h"
#include "geom/crossing.h"

/* A shallow crossing slides along as the curves bulge, so the input is searched this many edges to
 * each side. Within one shape the search is narrow, lest an old crossing excuse a new one. */
enum { REACH_IN_SHAPE = 1, REACH_BETWEEN_SHAPES = 4 };

/* The input edge, or input curve, nearest to the crossing. */
typedef struct {
    Chain *chain;
    uint32_t index;
    double moved; /* the square of its distance; negative if it cannot yield */
} NearestInput;

static NearestInput nearest_input(ChainSegment part, Point where) {
    const Polyline *line = &part.chain->line;
    NearestInput input = {part.chain, part.segment, -1};
    if (line->count == 0)
        return input;
    const Course course = {part.chain->segments, part.chain->segment_count - 1, line};
    const uint32_t first = (uint32_t)course_earliest(&course, part.segment - 1);
    const uint32_t end = (uint32_t)course_latest(&course, part.segment);
    double nearest = INFINITY;
    for (uint32_t i = first; i == first || (i < end && (line->closed || i + 1 < line->count));
         i++) {
        const double distance = point_distance_to_edge_squared(where, polyline_vertex(line, i)->at,
                                                               polyline_vertex(line, i + 1)->at);
        if (distance < nearest) {
            nearest = distance;
            input.index = polyline_wrap(line, i);
        }
    }
    if (!part.chain->fixed && (part.chain->changed || end > first + 1) &&
        line->vertices[input.index].restraint < RESTRAINT_STRAIGHT)
        input.moved = nearest;
    return input;
}

/* The input edge or curve `offset` places from the nearest one, if there is one. */
static bool input_near(const NearestInput *input, int offset, Cubic *cubic) {
    const Polyline *line = &input->chain->line;
    const int64_t index = (int64_t)input->index + offset;
    if (line->count == 0) {
        if (index < 1 || index >= input->chain->segment_count)
            return false;
        *cubic = segment_cubic(&input->chain->segments[index]);
        return true;
    }
    if (!line->closed && (index < 0 || index + 1 >= line->count))
        return false;
    const size_t from = (size_t)(index + (int64_t)REACH_BETWEEN_SHAPES * line->count);
    *cubic = cubic_from_line(polyline_vertex(line, from)->at, polyline_vertex(line, from + 1)->at);
    return true;
}

static bool crossed_before(const NearestInput *a, const NearestInput *b, Point where,
                           double flatness) {
    const int reach = a->chain->shape == b->chain->shape || a->chain->shape->has_neighbours
                          ? REACH_IN_SHAPE
                          : REACH_BETWEEN_SHAPES;
    for (int i = -reach; i <= reach; i++) {
        Cubic p;
        Cubic q;
        Point unused;
        for (int j = -reach; j <= reach && input_near(a, i, &p); j++) {
            if (!input_near(b, j, &q) || (point_equal(p.from, q.from) && point_equal(p.to, q.to)))
                continue;
            /* Curves may cross at a vertex that they have in common. */
            const double to_end =
                lesser(point_distance(where, p.from), point_distance(where, p.to));
            const double to_other_end =
                lesser(point_distance(where, q.from), point_distance(where, q.to));
            if (greater(to_end, to_other_end) < 8 * flatness && a->chain != b->chain)
                return true;
            if (cubics_cross(&p, &q, flatness, &unused))
                return true;
        }
    }
    return false;
}

/* Whether the inputs are closer all along the edge than the curves are accurate, as a copy is. Then
 * they have no order to keep. */
static bool coincide(const NearestInput *a, const NearestInput *b) {
    Cubic p;
    Cubic q;
    if (!chain_is_restored(a->chain) || !input_near(a, 0, &p) || !input_near(b, 0, &q))
        return false;
    const bool outline = a->chain->shape == b->chain->shape &&
                         (a->chain->line.closed || a->chain->shared ||
                          a->chain->shape->has_curves || a->chain->shape->has_neighbours);
    if (!outline && a->chain->noise && b->chain->noise &&
        point_distance_to_edge_squared(p.from, q.from, q.to) <
            a->chain->noise->height * b->chain->noise->height)
        return true; /* two traces of one border, or a stroke that passes itself */
    if (a->chain == b->chain)
        return false;
    const double near = square(a->chain->tolerance + b->chain->tolerance);
    const Cubic *shorter = point_distance(p.from, p.to) < point_distance(q.from, q.to) ? &p : &q;
    const Cubic *longer = shorter == &p ? &q : &p;
    const Point along = point_unit(point_sub(longer->to, longer->from));
    return square(point_cross(along, point_sub(shorter->from, longer->from))) <= near &&
           square(point_cross(along, point_sub(shorter->to, longer->from))) <= near &&
           point_distance_squared(shorter->from, shorter->to) > 100 * near;
}

ChainEdge edge_behind_crossing(ChainSegment a, ChainSegment b, Point where, double flatness) {
    const NearestInput first = nearest_input(a, where);
    const NearestInput second = nearest_input(b, where);
    const NearestInput *worse = first.moved >= second.moved ? &first : &second;
    if (worse->moved < 0 || coincide(&first, &second) ||
        crossed_before(&first, &second, where, flatness))
        return (ChainEdge){NULL, 0};
    return (ChainEdge){worse->chain, worse->index};
}

ChainEdge edge_behind_engulfing(ChainSegment part, Chain *small, double flatness) {
    const ChainEdge none = {NULL, 0};
    const ChainSegment inside = {small, small->segment_count / 2};
    const Segment *middle = &small->segments[inside.segment];
    const Point p =
        middle->kind == SEGMENT_LINE ? point_mix(middle->out, middle->in, 0.5) : middle->to;
    const NearestInput input = nearest_input(part, p);
    if (input.moved <= square(part.chain->tolerance))
        return none;
    /* It is engulfed if, going straight away from the nearest edge, the curve is still ahead. */
    const Point from = polyline_vertex(&part.chain->line, input.index)->at;
    const Point edge = point_sub(polyline_vertex(&part.chain->line, input.index + 1)->at, from);
    const Point place = point_along(point_sub(p, from), edge);
    const Cubic ray =
        cubic_from_line(p, point_step(p, point_perpendicular(edge), place.y > 0 ? 1 : -1));
    const Cubic curve = segment_cubic(&part.chain->segments[part.segment]);
    Point hit;
    if (place.x <= 0 || place.x >= point_dot(edge, edge) ||
        !cubics_cross(&ray, &curve, flatness, &hit) ||
        nearest_input(part, hit).index != input.index)
        return none;
    const NearestInput inner = nearest_input(inside, p);
    return coincide(&input, &inner) || crossed_before(&input, &inner, p, flatness)
               ? none
               : (ChainEdge){part.chain, input.index};
}
