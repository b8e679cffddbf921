#include "engine/restore/thin.h"

/* The tangent of 15 degrees. Rounding makes a sharper turn only between very short edges. */
#define ROUNDING_SLOPE 0.27

/* Beyond this depth a stretch is halved, which bounds the time on spirals. */
enum { DEEPEST_SEARCH = 24 };

static bool is_idle(const Polyline *line, size_t index, double noise) {
    const Vertex *v = &line->vertices[index];
    if (!line->closed && (index == 0 || index + 1 == line->count))
        return false;
    const Point in = point_sub(v->at, line->vertices[(index > 0 ? index : line->count) - 1].at);
    const Point out = point_sub(polyline_point(line, index + 1), v->at);
    const Point chord = point_add(in, out);
    const double area = fabs(point_cross(in, out));
    if (square(area) > square(noise) * point_dot(chord, chord) || v->pinned || v->hint != HINT_NONE)
        return false;
    return area < ROUNDING_SLOPE * point_dot(in, out) ||
           (point_dot(in, out) > 0 &&
            point_dot(chord, chord) < square(2 * noise / ROUNDING_SLOPE)) ||
           lesser(point_dot(in, in), point_dot(out, out)) < 0.9 * square(noise);
}

static bool is_inflection(const Polyline *line, size_t index, double noise) {
    const size_t lap = line->closed ? line->count : 0;
    if (line->count < 5 || (!line->closed && (index < 2 || index + 2 >= line->count)))
        return false;
    Point edges[4];
    double shortest = INFINITY;
    double longest = 0;
    for (size_t i = 0; i < 4; i++) {
        edges[i] = point_sub(polyline_point(line, lap + index + i - 1),
                             polyline_point(line, lap + index + i - 2));
        shortest = lesser(shortest, point_dot(edges[i], edges[i]));
        longest = greater(longest, point_dot(edges[i], edges[i]));
    }
    return point_cross(edges[0], edges[1]) * point_cross(edges[2], edges[3]) < 0 &&
           longest < 4 * shortest && !is_idle(line, polyline_wrap(line, index + 2), noise) &&
           !is_idle(line, polyline_wrap(line, lap + index - 2), noise);
}

typedef struct {
    const Polyline *line;
    double reach;
    uint32_t *kept; /* may run on past the seam of a loop */
    size_t count;
} Thinning;

static void keep(Thinning *thinning, size_t index) {
    thinning->kept[thinning->count++] = (uint32_t)index;
}

/* Douglas and Peucker's thinning of the vertices strictly between `first` and `last`. */
static void thin_between(Thinning *thinning, size_t first, size_t last, int depth) {
    const Polyline *line = thinning->line;
    double worst = square(thinning->reach);
    size_t split = 0;
    for (size_t i = first + 1; i < last; i++) {
        const double distance = point_distance_to_edge_squared(
            polyline_point(line, i), polyline_point(line, first), polyline_point(line, last));
        if (distance > worst * (1 + 1e-6)) { /* on a lattice, ties are common */
            worst = distance;
            split = i;
        }
    }
    if (split == 0)
        return;
    if (depth > DEEPEST_SEARCH)
        split = (first + last) / 2;
    thin_between(thinning, first, split, depth + 1);
    keep(thinning, split);
    thin_between(thinning, split, last, depth + 1);
}

/* Moves those past the seam to the front, for which there must be room before `kept`. */
static const uint32_t *in_rising_order(Thinning *thinning) {
    uint32_t *first = thinning->kept;
    for (size_t i = thinning->count; i-- > 0 && thinning->kept[i] >= thinning->line->count;)
        *--first = thinning->kept[i] - thinning->line->count;
    return first;
}

bool knots_thin(const Polyline *line, double noise, const Model *model, Arena *arena,
                Knots *knots) {
    size_t first = 0;
    while (first < line->count && is_idle(line, first, noise))
        first++;
    first = polyline_wrap(line, first);
    uint32_t *room = ARENA_NEW(arena, uint32_t, first + line->count);
    if (!room)
        return false;
    Thinning thinning = {line, model->thinning * noise, room + first, 0};
    keep(&thinning, first);
    const size_t end = first + polyline_edges(line);
    for (size_t i = first + 1, anchor = first; i <= end; i++) {
        if (i < end && is_idle(line, polyline_wrap(line, i), noise))
            continue;
        if (i == anchor + 2 && model_has(model, CASE_INFLECTION) &&
            is_inflection(line, polyline_wrap(line, i - 1), noise))
            keep(&thinning, i - 1);
        else if (i > anchor + 1)
            thin_between(&thinning, anchor, i, 0);
        if (i < end || !line->closed)
            keep(&thinning, i);
        anchor = i;
    }
    if (thinning.count < 3 && line->closed)
        return knots_of_all(line, arena, knots);
    return knots_of_some(line, in_rising_order(&thinning), thinning.count, arena, knots);
}
