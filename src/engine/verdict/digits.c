#include "engine/verdict/digits.h"

#include "base/quantile.h"

#include <float.h>

enum { MOST_SAMPLED = 48, FEWEST_SAMPLED = 12, MOST_DIGITS = 13 };

/* Sums of relative coordinates are off by a little, hence the `fuzz`. */
static int decimals_of(double value, int most, double fuzz) {
    double scale = 1;
    for (int decimals = 0; decimals < most; decimals++) {
        if (fabs(value * scale - rint(value * scale)) <= fuzz * scale)
            return decimals;
        scale *= 10;
    }
    return most;
}

/* Only the ends of oblique lines: the others were often chosen to be round. */
static size_t sample(const Path *path, const Polylines *lines, double *values) {
    const size_t stride =
        path->verbs.count / (MOST_SAMPLED / 2) | 1U; /* even ones meet only round angles */
    size_t count = 0;
    size_t wait = 0;
    for (const Polyline *line = lines->at; line < lines->at + lines->count; line++) {
        for (uint32_t i = 0; i < polyline_edges(line) && count < MOST_SAMPLED; i++) {
            const Point from = path->points.items[line->vertices[i].source];
            const Point to = path->points.items[polyline_vertex(line, i + 1)->source];
            wait -= wait > 0;
            if (wait > 0 || to.x == from.x || to.y == from.y)
                continue;
            values[count++] = fabs(to.x);
            values[count++] = fabs(to.y);
            wait = stride;
        }
    }
    return count;
}

/* The greatest count but for two, of many, which are an edited vertex. */
static double usual_most(float *counts, size_t count) {
    const double edited = count >= FEWEST_SAMPLED ? 2 : 1;
    return quantile(&(Measures){counts, count, count}, 1 - edited / (double)(count - 1));
}

static double digits_before_point(double value) {
    return value > 0 ? floor(log10(value)) + 1 : 0;
}

static double significant_digits(const double *values, size_t count, int decimals, double fuzz) {
    float digits[MOST_SAMPLED];
    for (size_t i = 0; i < count; i++)
        digits[i] =
            (float)(digits_before_point(values[i]) + decimals_of(values[i], decimals, fuzz));
    return usual_most(digits, count);
}

/* The numbers with the most digits before the point have the fewest after it. But if they have
 * fewer digits in all than the others, they were chosen, as a plot's steps along x are. */
static double decimals_of_largest(double *values, size_t count, int decimals) {
    if (count < FEWEST_SAMPLED)
        return decimals;
    const double fuzz = 1e-3 * pow(10, -decimals);
    float sizes[MOST_SAMPLED];
    float own[MOST_SAMPLED];
    for (size_t i = 0; i < count; i++)
        sizes[i] = (float)values[i];
    const double large = quantile(&(Measures){sizes, count, count}, 1 - 8.0 / (double)count);
    const double decade = large > 0 ? pow(10, floor(log10(large))) : 0;
    size_t among = 0;
    for (size_t i = 0; i < count; i++)
        if (values[i] >= decade)
            own[among++] = (float)decimals_of(values[i], decimals, fuzz);
    const double most = among > 2 ? usual_most(own, among) : decimals;
    if (most == decimals || among == count)
        return most;
    size_t smaller = 0;
    for (size_t i = 0; i < count; i++)
        if (values[i] < decade)
            values[smaller++] = values[i];
    const bool chosen =
        smaller >= FEWEST_SAMPLED &&
        digits_before_point(large) + most < significant_digits(values, smaller, decimals, fuzz);
    return chosen ? decimals_of_largest(values, smaller, decimals) : most;
}

double digits_quantum(const Path *path, const Polylines *lines, int decimals) {
    double values[MOST_SAMPLED];
    const size_t count = decimals > 0 && decimals <= MOST_DIGITS ? sample(path, lines, values) : 0;
    return pow(10, -decimals_of_largest(values, count, decimals));
}

int digits_needed(const Path *path) {
    int most = 0;
    for (PathPlace at = {0, 0}; at.verb < path->verbs.count && most < MOST_DIGITS;
         at = path_next(path, at)) {
        const Point p = path->points.items[path_next(path, at).point - 1];
        for (int axis = 0; axis < 2; axis++) {
            const double value = fabs(axis ? p.y : p.x);
            /* A number from single precision is off by half of its last bit. */
            const double fuzz = value * (value == (float)value ? FLT_EPSILON / 2 : 8 * DBL_EPSILON);
            const int own = decimals_of(value, MOST_DIGITS, fuzz);
            most = own > most ? own : most;
        }
    }
    return most;
}
