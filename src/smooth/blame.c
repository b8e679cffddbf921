#include "smooth/blame.h"

#include "geom/crossing.h"

/* A shallow crossing slides along as the curves bulge, so the input is searched this many edges to
 * each side. Within one shape the search is narrow, lest an old crossing excuse a new one. */
enum { REACH_IN_SHAPE = 1, REACH_BETWEEN_SHAPES = 4 };

/* The input edge, or input curve, nearest to the crossing. */
typedef struct {
    Chain *chain;
    uint32_t index;
    double moved; /* the square of its distance; negative if it cannot yield */
} Suspect;

static Suspect suspect_of(Party party, Point where) {
    const Polyline *line = &party.chain->line;
    Suspect suspect = {party.chain, party.segment, -1};
    if (line->count == 0)
        return suspect;
    const Segment *segment = &party.chain->segments[party.segment];
    const Segment *last = segment;
    while (last->mid_arc || (last->kind == SEGMENT_ARC && !last->origin.exact &&
                             last + 1 < party.chain->segments + party.chain->segment_count))
        last++; /* pieces of arcs know only where their span began */
    const uint32_t first = segment[-1].origin.vertex;
    const uint32_t end = last->origin.vertex + !last->origin.exact;
    double nearest = INFINITY;
    for (uint32_t i = first; i == first || (i < end && (line->closed || i + 1 < line->count));
         i++) {
        const double distance = point_distance_to_edge_squared(where, polyline_vertex(line, i)->at,
                                                               polyline_vertex(line, i + 1)->at);
        if (distance < nearest) {
            nearest = distance;
            suspect.index = polyline_wrap(line, i);
        }
    }
    if (!party.chain->fixed && (party.chain->changed || end > first + 1) &&
        line->vertices[suspect.index].restraint < RESTRAINT_STRAIGHT)
        suspect.moved = nearest;
    return suspect;
}

/* The input at `offset` from the suspect, if there is any. */
static bool input_near(const Suspect *suspect, int offset, Cubic *cubic) {
    const Polyline *line = &suspect->chain->line;
    const int64_t index = (int64_t)suspect->index + offset;
    if (line->count == 0) {
        if (index < 1 || index >= suspect->chain->segment_count)
            return false;
        *cubic = segment_cubic(&suspect->chain->segments[index]);
        return true;
    }
    if (!line->closed && (index < 0 || index + 1 >= line->count))
        return false;
    const size_t from = (size_t)(index + (int64_t)REACH_BETWEEN_SHAPES * line->count);
    *cubic = cubic_from_line(polyline_vertex(line, from)->at, polyline_vertex(line, from + 1)->at);
    return true;
}

static bool crossed_before(const Suspect *a, const Suspect *b, Point where, double flatness) {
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

Culprit blame_crossing(Party a, Party b, Point where, double flatness) {
    const Suspect first = suspect_of(a, where);
    const Suspect second = suspect_of(b, where);
    const Suspect *worse = first.moved >= second.moved ? &first : &second;
    if (worse->moved < 0 || crossed_before(&first, &second, where, flatness))
        return (Culprit){NULL, 0};
    return (Culprit){worse->chain, worse->index};
}

Culprit blame_engulfing(Party party, Chain *small, double flatness) {
    const Culprit nobody = {NULL, 0};
    const Party inside = {small, small->segment_count / 2};
    const Segment *middle = &small->segments[inside.segment];
    const Point p =
        middle->kind == SEGMENT_LINE ? point_mix(middle->out, middle->in, 0.5) : middle->to;
    const Suspect suspect = suspect_of(party, p);
    if (suspect.moved <= square(party.chain->tolerance))
        return nobody;
    /* It is engulfed if, going straight away from the nearest edge, the curve is still ahead. */
    const Point from = polyline_vertex(&party.chain->line, suspect.index)->at;
    const Point edge = point_sub(polyline_vertex(&party.chain->line, suspect.index + 1)->at, from);
    const Point place = point_along(point_sub(p, from), edge);
    const Cubic ray =
        cubic_from_line(p, point_step(p, point_perpendicular(edge), place.y > 0 ? 1 : -1));
    const Cubic curve = segment_cubic(&party.chain->segments[party.segment]);
    Point hit;
    if (place.x <= 0 || place.x >= point_dot(edge, edge) ||
        !cubics_cross(&ray, &curve, flatness, &hit) ||
        suspect_of(party, hit).index != suspect.index)
        return nobody;
    const Suspect victim = suspect_of(inside, p);
    return crossed_before(&suspect, &victim, p, flatness) ? nobody
                                                          : (Culprit){party.chain, suspect.index};
}
