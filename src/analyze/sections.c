#include "analyze/sections.h"

#include <stdint.h>

/* In units of the noise's variance. */
#define LINE_PRICE 19.0
#define ARC_PRICE 22.0
#define STUB_PRICE 20.0 /* more, over its number of points: a short section is mostly noise */

#define TURNING_BACK 8.0 /* standard deviations */

/* Longer sections are made by merging afterwards, which keeps the search linear. */
enum { LONGEST_SEARCH = 96, FEWEST_FOR_ARC = 5 };

static Primitive cheapest(const Moments *m, double variance, double *cost) {
    const Primitive line = moments_line(m);
    *cost = line.error / variance + LINE_PRICE + STUB_PRICE / m->n;
    if (*cost <= ARC_PRICE || m->n < FEWEST_FOR_ARC)
        return line;
    const Primitive arc = moments_circle(m);
    const double arc_cost = arc.error / variance + ARC_PRICE + 2 * STUB_PRICE / m->n;
    if (!(arc_cost < *cost))
        return line;
    *cost = arc_cost;
    return arc;
}

static Section section_of(const Point *points, size_t first, size_t end, const Moments *m,
                          double variance, double *cost) {
    Primitive fit = cheapest(m, variance, cost);
    fit.at = point_add(fit.at, points[first]);
    const size_t middle = (first + end) / 2;
    const size_t reach = size_max((end - first) / 8, 1);
    fit = primitive_near(&fit, points[middle]);
    const Point travel = point_sub(points[size_min(middle + reach, end - 1)],
                                   points[middle - size_min(reach, middle - first)]);
    if (point_dot(travel, fit.tangent) < 0)
        fit = (Primitive){fit.at, point_scale(fit.tangent, -1), -fit.curvature, fit.error};
    return (Section){first, end, fit};
}

static void add_range(Moments *m, const Point *points, size_t first, size_t end, Point origin) {
    for (size_t i = first; i < end; i++)
        moments_add(m, point_sub(points[i], origin));
}

/* Sets `starts[end]` to where the last section begins in the best account of the first `end`. */
static void search(const Point *points, size_t count, double variance, double *costs,
                   uint32_t *starts) {
    costs[0] = 0;
    costs[1] = INFINITY;
    for (size_t end = 2; end <= count; end++) {
        Moments m = {0};
        moments_add(&m, (Point){0, 0});
        costs[end] = INFINITY;
        starts[end] = 0;
        double farthest = 0;
        for (size_t first = end - 1; first-- > 0 && end - first <= LONGEST_SEARCH;) {
            double cost = 0;
            moments_add(&m, point_sub(points[first], points[end - 1]));
            cheapest(&m, variance, &cost);
            /* A line fits a stroke that doubles back on itself, but does not explain it. */
            const double distance = point_distance(points[first], points[end - 1]);
            farthest = greater(farthest, distance);
            if (square(farthest - distance) > square(TURNING_BACK) * variance &&
                isfinite(costs[end]))
                break;
            if (costs[first] + cost < costs[end]) {
                costs[end] = costs[first] + cost;
                starts[end] = (uint32_t)first;
            } else if (first > 1 && costs[first] + cost > costs[end] + 2 * ARC_PRICE) {
                break; /* no longer section can win any more */
            }
        }
    }
}

/* Turns the ends in `starts`, which now lead forward, into sections, merging where that is cheaper.
 */
static bool merge(const Point *points, size_t count, double variance, const uint32_t *ends,
                  Sections *sections) {
    Moments merged = {0};
    double merged_cost = 0;
    for (size_t first = 0; first < count; first = ends[first]) {
        const size_t end = ends[first];
        Moments own = {0};
        double own_cost = 0;
        add_range(&own, points, first, end, points[first]);
        const Section section = section_of(points, first, end, &own, variance, &own_cost);
        if (sections->count > 0) {
            Section *last = &ARRAY_LAST(sections);
            double cost = 0;
            add_range(&merged, points, first, end, points[last->first]);
            const Section both = section_of(points, last->first, end, &merged, variance, &cost);
            const bool onward = point_dot(primitive_near(&last->fit, points[first]).tangent,
                                          primitive_near(&section.fit, points[first]).tangent) > 0;
            if (onward && cost < merged_cost + own_cost) {
                *last = both;
                merged_cost = cost;
                continue;
            }
        }
        merged = own;
        merged_cost = own_cost;
        if (!ARRAY_PUSH(sections, section))
            return false;
    }
    return true;
}

bool sections_find(const Point *points, size_t count, double variance, Sections *sections) {
    double *costs = calloc(count + 2, sizeof *costs);
    uint32_t *starts = calloc(count + 1, sizeof *starts);
    uint32_t *ends = calloc(count + 1, sizeof *ends);
    bool ok = costs && starts && ends;
    sections->count = 0;
    if (ok) {
        search(points, count, variance, costs, starts);
        for (size_t end = count; end > 0; end = starts[end])
            ends[starts[end]] = (uint32_t)end;
        ok = merge(points, count, variance, ends, sections);
    }
    free(costs);
    free(starts);
    free(ends);
    return ok;
}
