#include "engine/verdict/lattice.h"

enum { PLACES = 64, FIRST_VECTORS = 4, MOST_VECTORS = 24, ORDERS = 3, FEWEST_EDGES = 10 };

/* Against one chance in a hundred million. */
#define ENOUGH_ODDS 1e8

/* A vector of the lattice, and how far off it may be. */
typedef struct {
    Point value;
    double size, error;
} Vector;

static Vector vector_of(Point value, double error) {
    return (Vector){value, point_length(value), error};
}

/* Differences of edges are far shorter than edges, and so fewer steps of the lattice. The shortest
 * are kept, in order of size. */
static size_t add_differences(const Polyline *line, size_t index, double error, Vector *vectors,
                              size_t count, size_t most) {
    Point p[ORDERS + 1];
    for (size_t i = 0; i <= ORDERS; i++)
        p[i] = polyline_point(line, index + i);
    for (int order = 1; order <= ORDERS; order++) {
        for (int i = 0; i + order <= ORDERS; i++)
            p[i] = point_sub(p[i + 1], p[i]);
        const double blur = (1 << order) * error * 0.7;
        if (count == most && point_dot(p[0], p[0]) > square(vectors[count - 1].size))
            continue;
        const Vector vector = vector_of(p[0], blur);
        size_t place = count;
        while (place > 0 && vectors[place - 1].size > vector.size + vector.error)
            place--;
        /* A repeat proves nothing. */
        if (vector.size < 2 * vector.error || place == most ||
            (place > 0 && vectors[place - 1].size > vector.size - vector.error))
            continue;
        count = size_min(count + 1, most);
        for (size_t i = count - 1; i > place; i--)
            vectors[i] = vectors[i - 1];
        vectors[place] = vector;
    }
    return count;
}

/* Euclid's algorithm, in the Gaussian integers. Multiplies `odds` if `step` already divides. */
static Vector common_step(Vector step, Vector vector, double *odds) {
    for (bool first = true; step.size > 5 * step.error; first = false) {
        const Point ratio =
            point_scale(point_along(vector.value, step.value), 1 / square(step.size));
        const Point whole = {rint(ratio.x), rint(ratio.y)};
        const double times = point_length(whole);
        const Vector rest = vector_of(point_sub(vector.value, point_times(whole, step.value)),
                                      vector.error + times * step.error);
        if (rest.size <= rest.error) {
            const double chance = PI * square(rest.error / step.size);
            *odds *= first ? clamp(1 / chance, 1, 100) : 0;
            *odds = greater(*odds, 1);
            const bool finer = chance < 0.25 && vector.error < times * step.error;
            return finer
                       ? vector_of(point_scale(point_along(vector.value, whole), 1 / square(times)),
                                   vector.error / times)
                       : step;
        }
        vector = step;
        step = rest;
    }
    return step;
}

/* What divides the shortest differences, at most `most` of them; or zero. */
static double step_of_shortest(const Polylines *lines, double error, size_t most, double *odds) {
    size_t edges = 0;
    for (const Polyline *line = lines->at; line < lines->at + lines->count; line++)
        edges += polyline_edges(line);
    Vector vectors[MOST_VECTORS];
    size_t count = 0;
    const size_t stride = 1 + edges / PLACES;
    for (size_t n = 0; edges >= FEWEST_EDGES && n < lines->count;
         n += (lines->count + PLACES - 1) / PLACES)
        for (size_t i = 0; i + ORDERS <= polyline_edges(&lines->at[n]); i += stride)
            count = add_differences(&lines->at[n], i, error, vectors, count, most);
    /* Among many, the one curve may have been passed over. */
    const Polyline *longest = polylines_longest(lines);
    for (size_t i = 0; lines->count > PLACES && i + ORDERS <= polyline_edges(longest);
         i += 1 + longest->count / PLACES)
        count = add_differences(longest, i, error, vectors, count, most);
    if (count == 0)
        return 0;
    Vector step = vectors[0];
    *odds = 1;
    for (size_t i = 1; i < count && step.size > 5 * step.error; i++)
        step = common_step(step, vectors[i], odds);
    return step.size > 5 * step.error ? step.size : 0;
}

double lattice_step(const Polylines *lines, double error) {
    double odds = 1;
    if (step_of_shortest(lines, error, FIRST_VECTORS, &odds) == 0) /* as for most lines */
        return 0;
    const double step = step_of_shortest(lines, error, MOST_VECTORS, &odds);
    return odds >= ENOUGH_ODDS ? step : 0;
}
