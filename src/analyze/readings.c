#include "analyze/readings.h"

#include "analyze/quantile.h"

/* All as shares of the reach. */
#define SPACING 1.5
#define BIN 0.33
#define LEAST_DEVIATION 0.18
#define MOST_DEVIATION 0.6

enum { MOST_POINTS_PER_EDGE = 200, WIDEST_STRIDE = 8, FEWEST_STRIDES = 16 };

static Point point_at(const Polyline *line, size_t index) {
    return polyline_vertex(line, index)->at;
}

static bool is_staircase(const Polyline *line, size_t first, size_t last) {
    size_t square_or_straight = 0;
    for (size_t i = first + 1; i < last; i++) {
        const Point turn = point_along(point_sub(point_at(line, i + 1), point_at(line, i)),
                                       point_sub(point_at(line, i), point_at(line, i - 1)));
        square_or_straight +=
            lesser(fabs(turn.x), fabs(turn.y)) < 0.02 * greater(fabs(turn.x), fabs(turn.y));
    }
    return square_or_straight * 10 > (last - first - 1) * 9;
}

/* Crowded points share their error, so those in one small bin count as one. */
static void average_bins(Points *points, double width) {
    Point *p = points->items;
    size_t made = 0;
    for (size_t first = 0, end = 0; first < points->count; first = end) {
        Point sum = {0, 0};
        for (; end < points->count && point_distance(p[end], p[first]) < width; end++)
            sum = point_add(sum, point_sub(p[end], p[first]));
        end += end == first;
        p[made++] = point_step(p[first], sum, 1 / (double)(end - first));
    }
    points->count = made;
}

/* A staircase is nearest to its curve at the middles of its steps; other vertices are themselves
 * the readings. A long edge stands for many. */
bool readings_take(const Polyline *line, size_t first, size_t last, double reach, Points *points) {
    const bool staircase = is_staircase(line, first, last);
    points->count = 0;
    for (size_t edge = first; edge < last; edge++) {
        const Point from = point_at(line, edge);
        const Point to = point_at(line, edge + 1);
        const double steps = point_distance(from, to) / (SPACING * reach);
        const int count =
            (int)clamp(staircase ? ceil(steps) : floor(steps / 2), 1, MOST_POINTS_PER_EDGE);
        for (int i = 0; i < count; i++)
            if (!ARRAY_PUSH(points, point_mix(from, to, (i + (staircase ? 0.5 : 0)) / count)))
                return false;
    }
    average_bins(points, BIN * reach);
    return true;
}

/* A fourth difference is blind to the curve itself. Wider strides see slower wiggles. */
bool readings_deviation(const Points *points, double reach, double *deviation) {
    const double median_per_deviation = 0.6745 * sqrt(70);
    const Point *p = points->items;
    Measures sizes = {0};
    if (!ARRAY_RESERVE(&sizes, points->count))
        return false;
    *deviation = LEAST_DEVIATION * reach;
    for (size_t s = 1; s <= WIDEST_STRIDE && FEWEST_STRIDES * s < points->count; s *= 2) {
        sizes.count = 0;
        for (size_t i = 2 * s; i + 2 * s < points->count; i++) {
            const Point outer =
                point_add(point_sub(p[i - 2 * s], p[i]), point_sub(p[i + 2 * s], p[i]));
            const Point inner = point_add(point_sub(p[i - s], p[i]), point_sub(p[i + s], p[i]));
            const Point along = point_unit(point_sub(p[i + s], p[i - s]));
            sizes.items[sizes.count++] =
                (float)fabs(point_cross(along, point_step(outer, inner, -4)));
        }
        /* Wiggles are everywhere; if the upper values stand far out, they are the shape's corners.
         */
        const double median = quantile(&sizes, 0.5);
        if (s == 1 || quantile(&sizes, 0.9) < 2.2 * median)
            *deviation = greater(*deviation, median / median_per_deviation * sqrt((double)s));
    }
    *deviation = lesser(*deviation, MOST_DEVIATION * reach);
    ARRAY_FREE(&sizes);
    return true;
}
