#include "analyze/thin.h"

/* How far, in units of the noise, a vertex that is left out may be from the edge replacing it. */
#define THINNING 1.5
/* The tangent of the sharpest turn that rounding is taken to cause. */
#define ROUNDING_SLOPE 0.27

/* Beyond this depth a stretch is halved, which bounds the time on spirals. */
enum { DEEPEST_SEARCH = 24 };

bool knots_take_all(Knots *knots, const Polyline *line) {
    if (!knots_reserve(knots, line->count))
        return false;
    for (uint32_t i = 0; i < line->count; i++)
        knots->at[i] = knot_of_vertex(line, i);
    knots->count = line->count;
    knots->closed = line->closed;
    knots_measure(knots, line);
    return true;
}

static Point point_at(const Polyline *line, size_t index) {
    return polyline_vertex(line, index)->at;
}

static bool is_idle(const Polyline *line, size_t index, double noise) {
    const Vertex *v = &line->vertices[index];
    if (!line->closed && (index == 0 || index + 1 == line->count))
        return false;
    const Point in = point_sub(v->at, line->vertices[(index > 0 ? index : line->count) - 1].at);
    const Point out = point_sub(point_at(line, index + 1), v->at);
    const Point chord = point_add(in, out);
    const double area = fabs(point_cross(in, out));
    if (square(area) > square(noise) * point_dot(chord, chord) || v->pinned || v->hint != HINT_NONE)
        return false;
    return area < ROUNDING_SLOPE * point_dot(in, out) ||
           lesser(point_dot(in, in), point_dot(out, out)) < 0.9 * square(noise);
}

/* A lone point at the middle of an S is on the curve, though it makes no turn. */
static bool is_inflection(const Polyline *line, size_t index, double noise) {
    const size_t lap = line->closed ? line->count : 0;
    if (line->count < 5 || (!line->closed && (index < 2 || index + 2 >= line->count)))
        return false;
    Point edges[4];
    double shortest = INFINITY;
    double longest = 0;
    for (size_t i = 0; i < 4; i++) {
        edges[i] =
            point_sub(point_at(line, lap + index + i - 1), point_at(line, lap + index + i - 2));
        shortest = lesser(shortest, point_dot(edges[i], edges[i]));
        longest = greater(longest, point_dot(edges[i], edges[i]));
    }
    return point_cross(edges[0], edges[1]) * point_cross(edges[2], edges[3]) < 0 &&
           longest < 4 * shortest && !is_idle(line, polyline_wrap(line, index + 2), noise) &&
           !is_idle(line, polyline_wrap(line, lap + index - 2), noise);
}

typedef struct {
    const Polyline *line;
    Knots *knots;
    double noise;
} Thinning;

static void keep(const Thinning *thinning, size_t index) {
    thinning->knots->at[thinning->knots->count++] =
        knot_of_vertex(thinning->line, polyline_wrap(thinning->line, index));
}

/* Douglas and Peucker's thinning of the vertices strictly between `first` and `last`. */
static void thin_between(const Thinning *thinning, size_t first, size_t last, int depth) {
    const Polyline *line = thinning->line;
    double worst = square(THINNING * thinning->noise);
    size_t split = 0;
    size_t start = 0;
    for (size_t i = first + 1; i < last; i++) {
        const double distance = point_distance_to_edge_squared(
            point_at(line, i), point_at(line, first), point_at(line, last));
        if (distance > worst) {
            worst = distance;
            split = i;
        }
        start = polyline_vertex(line, i)->start ? i : start;
    }
    if (split == 0)
        return;
    if (depth > DEEPEST_SEARCH)
        split = (first + last) / 2;
    else if (start > 0 && (start - first) * 8 > last - first && (last - start) * 8 > last - first)
        split = start;
    thin_between(thinning, first, split, depth + 1);
    keep(thinning, split);
    thin_between(thinning, split, last, depth + 1);
}

bool knots_take_telling(Knots *knots, const Polyline *line, double noise) {
    if (!knots_reserve(knots, line->count))
        return false;
    const Thinning thinning = {line, knots, noise};
    size_t first = 0;
    while (first < line->count && is_idle(line, first, noise))
        first++;
    first = polyline_wrap(line, first);
    knots->count = 0;
    knots->closed = line->closed;
    keep(&thinning, first);
    const size_t end = first + polyline_edges(line);
    for (size_t i = first + 1, anchor = first; i <= end; i++) {
        if (i < end && is_idle(line, polyline_wrap(line, i), noise))
            continue;
        if (i == anchor + 2 && is_inflection(line, polyline_wrap(line, i - 1), noise))
            keep(&thinning, i - 1);
        else if (i > anchor + 1)
            thin_between(&thinning, anchor, i, 0);
        if (i < end || !line->closed)
            keep(&thinning, i);
        anchor = i;
    }
    if (knots->count < 3 && line->closed)
        return knots_take_all(knots, line);
    ptrdiff_t lowest = 0;
    while (lowest < knots->count && knots->at[lowest].vertex >= first)
        lowest++;
    if (lowest < knots->count)
        knots_rotate(knots, lowest, 0);
    knots_measure(knots, line);
    return true;
}
