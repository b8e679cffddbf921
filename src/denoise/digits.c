#include "denoise/digits.h"

#include "base/quantile.h"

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
static size_t sample(const Path *path, double *values) {
    const size_t stride =
        path->verbs.count / (MOST_SAMPLED / 2) | 1U; /* even ones meet only round angles */
    size_t count = 0;
    size_t wait = 0;
    for (PathPlace at = {0, 0}; at.verb < path->verbs.count && count < MOST_SAMPLED;
         at = path_next(path, at)) {
        const Point *p = &path->points.items[at.point];
        wait -= wait > 0;
        if (wait > 0 || path->verbs.items[at.verb] != VERB_LINE || p->x == p[-1].x ||
            p->y == p[-1].y)
            continue;
        values[count++] = fabs(p->x);
        values[count++] = fabs(p->y);
        wait = stride;
    }
    return count;
}

double digits_quantum(const Path *path, int decimals) {
    const double finest = pow(10, -decimals);
    double values[MOST_SAMPLED];
    const size_t count = decimals > 0 && decimals <= MOST_DIGITS ? sample(path, values) : 0;
    if (count < FEWEST_SAMPLED)
        return finest;
    float sizes[MOST_SAMPLED];
    float own[MOST_SAMPLED];
    for (size_t i = 0; i < count; i++)
        sizes[i] = (float)values[i];
    /* The numbers with the most digits before the point have the fewest after it. */
    const double large = quantile(&(Measures){sizes, count, count}, 1 - 8.0 / (double)count);
    const double decade = large > 0 ? pow(10, floor(log10(large))) : 0;
    size_t among = 0;
    for (size_t i = 0; i < count; i++)
        if (values[i] >= decade)
            own[among++] = (float)decimals_of(values[i], decimals, 1e-3 * finest);
    /* Two longer numbers, of many, are an edited vertex. */
    const double edited = among >= FEWEST_SAMPLED ? 2 : 1;
    return among > 2 ? pow(10, -quantile(&(Measures){own, among, among},
                                         1 - edited / (double)(among - 1)))
                     : finest;
}
