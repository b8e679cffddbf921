#include "analyze/denoise.h"

#include "analyze/readings.h"
#include "analyze/sections.h"

#include <string.h>

/* Sections meet at a corner if their tangents differ by this, and by more than their doubt. */
#define CORNER_TURN 0.68
#define DOUBT_IN_TANGENT 2.0
/* How far, in reaches, a corner or a sharp tip may lie from the readings. */
#define CORNER_REACH 1.7
#define TIP_REACH 1.0
/* A line that runs into a curve is straight for sure only from this length, in reaches. */
#define SHORTEST_STRAIGHT 27.0
/* How far from a smooth meeting the nearest pairs may be. */
#define INSET 0.14
#define ROOM_PER_TURN 0.6
#define ROOM_PER_LENGTH 0.21
/* The tangent of a section that is this unsure is not used. */
#define USELESS_DOUBT 0.3

#define SPIKE_TURN (135 * DEGREE)
#define LONGEST_ARC (60 * DEGREE)

enum { FEWEST_IN_LOOP = 6, TIP_SEARCH = 8 };

typedef struct {
    double reach, deviation;
    Points points;
    Sections sections;
    ARRAY_OF(Vertex) vertices;
    ARRAY_OF(double) normals;
} Denoiser;

static bool add_vertex(Denoiser *d, Vertex vertex, Point tangent) {
    if (d->vertices.count > 0 &&
        point_distance(ARRAY_LAST(&d->vertices).at, vertex.at) < d->reach / 4) {
        if (!vertex.pinned && (vertex.hint != HINT_CORNER || ARRAY_LAST(&d->vertices).pinned)) {
            ARRAY_LAST(&d->vertices).straight = vertex.straight;
            return true;
        }
        if (!ARRAY_LAST(&d->vertices).pinned)
            d->normals.count = --d->vertices.count;
    }
    return ARRAY_PUSH(&d->vertices, vertex) &&
           ARRAY_PUSH(&d->normals, point_angle(tangent) - PI / 2);
}

/* Where two sections meet. */
typedef struct {
    Point at;
    double room; /* how far into each section the change from one to the other may reach */
    bool corner;
} Meeting;

static double length_of(const Denoiser *d, const Section *s) {
    const Point *p = d->points.items;
    return point_distance(p[s->first], s->fit.at) + point_distance(s->fit.at, p[s->end - 1]) +
           d->reach;
}

/* The standard error of the tangent at a section's end. */
static double doubt_of(const Denoiser *d, const Section *s) {
    return (s->fit.curvature == 0 ? 3.5 : 14) * d->deviation /
           (length_of(d, s) * sqrt((double)(s->end - s->first)));
}

/* Both sides of a thin spike fit either section, so its tip is the reading farthest along it. */
static Point tip_of(const Denoiser *d, const Section *before, const Section *after, Point outward) {
    const Point *p = d->points.items;
    Point tip = p[after->first];
    for (size_t i = 0; i < TIP_SEARCH; i++) {
        const Point sides[2] = {p[before->end - size_min(i + 1, before->end - before->first)],
                                p[size_min(after->first + i, after->end - 1)]};
        for (int side = 0; side < 2; side++)
            tip = point_dot(point_sub(sides[side], tip), outward) > 0 ? sides[side] : tip;
    }
    return tip;
}

static Meeting meet(const Denoiser *d, const Section *before, const Section *after) {
    Point between = point_mix(d->points.items[before->end - 1], d->points.items[after->first], 0.5);
    Primitive a = primitive_near(&before->fit, between);
    Primitive b = primitive_near(&after->fit, between);
    if (point_dot(a.tangent, b.tangent) < cos(SPIKE_TURN)) {
        between = tip_of(d, before, after, point_sub(a.tangent, b.tangent));
        a = primitive_near(&before->fit, between);
        b = primitive_near(&after->fit, between);
    }
    const double doubt_a = square(doubt_of(d, before));
    const double doubt_b = square(doubt_of(d, after));
    const double turn = point_turn(a.tangent, b.tangent);
    Meeting meeting = {point_mix(a.at, b.at, 0.5),
                       lesser(ROOM_PER_TURN * d->reach / (fabs(turn) + 1e-9),
                              ROOM_PER_LENGTH * lesser(length_of(d, before), length_of(d, after))),
                       fabs(turn) >
                           lesser(CORNER_TURN + DOUBT_IN_TANGENT * sqrt(doubt_a + doubt_b), 1.2)};
    /* Two long lines need no curve between them, however little they turn. */
    meeting.corner |=
        before->fit.curvature == 0 && after->fit.curvature == 0 &&
        lesser(length_of(d, before), length_of(d, after)) > SHORTEST_STRAIGHT * d->reach &&
        fabs(turn) > 10 * DEGREE;
    for (int step = 0; meeting.corner && step < 3; step++) {
        const double along =
            point_cross(point_sub(b.at, a.at), b.tangent) / point_cross(a.tangent, b.tangent);
        const Point crossing = point_step(a.at, a.tangent, along);
        const double beyond = point_distance(crossing, between);
        if (fabs(turn) > SPIKE_TURN && !(along > 0))
            break; /* the sides of a spike that widens cross behind its tip */
        if (!(beyond < CORNER_REACH * d->reach)) {
            /* A sharp tip goes toward the crossing, but no farther than noise could hide. */
            if (fabs(turn) > PI / 2 && beyond < 10 * CORNER_REACH * d->reach)
                meeting.at = point_mix(between, crossing, TIP_REACH * d->reach / beyond);
            break;
        }
        meeting.at = crossing;
        a = primitive_near(&before->fit, crossing);
        b = primitive_near(&after->fit, crossing);
    }
    return meeting;
}

static bool add_pair(Denoiser *d, const Section *s, double share, bool straight) {
    const double place = share * (double)(s->end - s->first - 1);
    const Point *p = d->points.items + s->first + (size_t)place;
    const Primitive near = primitive_near(&s->fit, point_mix(p[0], p[1], place - floor(place)));
    return add_vertex(d, (Vertex){.at = near.at, .hint = HINT_NORMAL, .straight = straight},
                      near.tangent);
}

/* Adds the pairs inside a section, away from its ends, where its fit is worst. */
static bool add_pairs(Denoiser *d, const Section *s, const Meeting *start, const Meeting *end,
                      bool straight) {
    const double length = length_of(d, s);
    const double first = lesser(INSET, start->corner ? 1 : start->room / length);
    const double last = 1 - lesser(INSET, end->corner ? 1 : end->room / length);
    if (straight)
        return (start->corner || add_pair(d, s, first, true)) &&
               (end->corner || add_pair(d, s, last, false));
    if (doubt_of(d, s) > USELESS_DOUBT && d->sections.count > 2)
        return true;
    if (s->fit.curvature == 0 && first == INSET && last == 1 - INSET)
        return add_pair(d, s, 0.5, false);
    const int steps = (int)clamp(ceil(1.5 * length * fabs(s->fit.curvature) / LONGEST_ARC), 1, 24);
    const bool whole_loop = d->sections.count == 1 && !start->corner;
    for (int i = 0; i <= steps; i++)
        if (!add_pair(d, s,
                      whole_loop ? (double)i / (steps + 1) : first + (last - first) * i / steps,
                      false))
            return false;
    return true;
}

/* `ends` are the vertices that an open row must begin and end at; NULL for a loop. */
static bool add_sections(Denoiser *d, const Vertex *ends) {
    const Section *first = d->sections.items;
    const Section *last = &ARRAY_LAST(&d->sections);
    const Meeting seam = ends ? (Meeting){.corner = true} : meet(d, last, first);
    Meeting start = seam;
    for (const Section *s = first; s <= last; s++) {
        const Meeting end = s < last ? meet(d, s, s + 1) : seam;
        Vertex corner =
            ends && s == first ? ends[0] : (Vertex){.at = start.at, .hint = HINT_CORNER};
        corner.straight = s->fit.curvature == 0 && ((start.corner && end.corner) ||
                                                    length_of(d, s) > SHORTEST_STRAIGHT * d->reach);
        if ((start.corner && !add_vertex(d, corner, s->fit.tangent)) ||
            !add_pairs(d, s, &start, &end, corner.straight))
            return false;
        start = end;
    }
    return !ends || add_vertex(d, ends[1], last->fit.tangent);
}

static bool find_sections(Denoiser *d) {
    return readings_deviation(&d->points, d->reach, &d->deviation) &&
           sections_find(d->points.items, d->points.count, square(d->deviation), &d->sections);
}

static Vertex anchor(const Polyline *line, size_t index) {
    const Vertex *vertex = polyline_vertex(line, index);
    return (Vertex){
        .at = vertex->at, .source = vertex->source, .hint = HINT_CORNER, .pinned = true};
}

static bool denoise_open(Denoiser *d, const Polyline *line, size_t first, size_t last) {
    const Vertex ends[2] = {anchor(line, first), anchor(line, last)};
    return readings_take(line, first, last, d->reach, &d->points) &&
           ARRAY_PUSH(&d->points, ends[1].at) && find_sections(d) && add_sections(d, ends);
}

/* A loop is searched twice; the second time from a break that the first has found. */
static bool denoise_loop(Denoiser *d, const Polyline *line) {
    if (!readings_take(line, 0, line->count, d->reach, &d->points))
        return false;
    if (d->points.count < FEWEST_IN_LOOP)
        return true; /* the whole of it is no larger than the noise */
    if (!find_sections(d))
        return false;
    const size_t count = d->points.count;
    size_t shift = 0;
    double sharpest = -INFINITY;
    for (const Section *s = d->sections.items + 1; s < d->sections.items + d->sections.count; s++) {
        const Point at = d->points.items[s->first];
        const double sharpness =
            -point_dot(primitive_near(&s[-1].fit, at).tangent, primitive_near(&s->fit, at).tangent);
        shift = sharpness > sharpest ? s->first : shift;
        sharpest = greater(sharpness, sharpest);
    }
    if (!ARRAY_RESERVE(&d->points, count + shift))
        return false;
    memcpy(d->points.items + count, d->points.items, shift * sizeof(Point));
    memmove(d->points.items, d->points.items + shift, count * sizeof(Point));
    return find_sections(d) && add_sections(d, NULL);
}

static bool must_stay(const Polyline *line, size_t index) {
    const Vertex *vertex = polyline_vertex(line, index);
    return vertex->hint == HINT_CORNER || vertex->touched ||
           (!line->closed && (index == 0 || index + 1 == line->count));
}

static bool denoise_all(Denoiser *d, const Polyline *line) {

    size_t start = 0;
    while (start < line->count && !must_stay(line, start))
        start++;
    if (start == line->count)
        return denoise_loop(d, line);
    const size_t end = start + polyline_edges(line);
    for (size_t first = start, i = start + 1; i <= end; i++) {
        if (!must_stay(line, i))
            continue;
        if (first > start) /* the next row begins with the same vertex */
            d->normals.count = --d->vertices.count;
        if (!denoise_open(d, line, first, i))
            return false;
        first = i;
    }
    d->normals.count = d->vertices.count -= line->closed;
    return true;
}

bool denoise_polyline(const Polyline *line, double reach, Arena *arena, Polyline *sparse) {
    Denoiser d = {.reach = reach};
    bool ok = line->count < 4 || denoise_all(&d, line);
    if (ok && d.vertices.count >= (line->closed ? 3U : 2U) && d.vertices.count < line->count) {
        *sparse = (Polyline){.vertices = ARENA_COPY(arena, &d.vertices),
                             .normals = ARENA_COPY(arena, &d.normals),
                             .count = (uint32_t)d.vertices.count,
                             .closed = line->closed};
        ok = sparse->vertices && sparse->normals;
    }
    ARRAY_FREE(&d.points);
    ARRAY_FREE(&d.sections);
    ARRAY_FREE(&d.vertices);
    ARRAY_FREE(&d.normals);
    return ok;
}
