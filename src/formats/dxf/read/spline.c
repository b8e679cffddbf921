#include "formats/dxf/read/spline.h"

enum { HIGHEST_SPLINE_DEGREE = 25, PIECES_PER_SPAN = 8, SPLINE_CLOSED = 1 };

typedef ARRAY_OF(double) Numbers;

typedef struct {
    size_t degree;
    Points controls, fits;
    Numbers knots, weights;
    size_t heights;
} Nurbs;

static FigureState read_nurbs(GroupReader groups, Nurbs *nurbs, double level, double *height) {
    double x = 0;
    for (Group group; group_take(&groups, &group);) {
        const int code = group.code;
        double value = 0;
        if (code < 10 || code > 41 || !group_number(groups.dialect, group, &value, &(int){0}))
            continue;
        x = code <= 11 ? value : x;
        if (code == 30 || code == 31) {
            *height = nurbs->heights++ == 0 ? value : *height;
            if (fabs(value - *height) > level)
                return FIGURE_3D;
        }
        Points *points = code == 20 ? &nurbs->controls : code == 21 ? &nurbs->fits : NULL;
        Numbers *numbers = code == 40 ? &nurbs->knots : code == 41 ? &nurbs->weights : NULL;
        const bool repeats =
            code == 21 && points->count > 0 && point_equal(ARRAY_LAST(points), (Point){x, value});
        if ((points && !repeats && !ARRAY_PUSH(points, (Point){x, value})) ||
            (numbers && !ARRAY_PUSH(numbers, value)))
            return FIGURE_NO_MEMORY;
    }
    return FIGURE_FLAT;
}

static bool is_sound(const Nurbs *nurbs) {
    const size_t count = nurbs->controls.count;
    bool sound = nurbs->degree > 0 && nurbs->degree <= HIGHEST_SPLINE_DEGREE &&
                 count > nurbs->degree && nurbs->knots.count == count + nurbs->degree + 1;
    for (size_t i = 1; sound && i < nurbs->knots.count; i++)
        sound = nurbs->knots.items[i - 1] <= nurbs->knots.items[i];
    return sound;
}

static double weight_of(const Nurbs *nurbs, size_t index) {
    return nurbs->weights.count == nurbs->controls.count && nurbs->weights.items[index] > 0
               ? nurbs->weights.items[index]
               : 1;
}

/* De Boor's algorithm, between the knots `span` and `span + 1`. */
static Point nurbs_at(const Nurbs *nurbs, size_t span, double share) {
    const double *knots = nurbs->knots.items + span - nurbs->degree;
    const double t = (1 - share) * knots[nurbs->degree] + share * knots[nurbs->degree + 1];
    Point points[HIGHEST_SPLINE_DEGREE + 1];
    double weights[HIGHEST_SPLINE_DEGREE + 1];
    for (size_t i = 0; i <= nurbs->degree; i++) {
        weights[i] = weight_of(nurbs, span - nurbs->degree + i);
        points[i] = point_scale(nurbs->controls.items[span - nurbs->degree + i], weights[i]);
    }
    for (size_t round = 1; round <= nurbs->degree; round++) {
        for (size_t i = nurbs->degree; i >= round; i--) {
            const double w = (t - knots[i]) / (knots[i + nurbs->degree + 1 - round] - knots[i]);
            points[i] = point_add(point_scale(points[i - 1], 1 - w), point_scale(points[i], w));
            weights[i] = (1 - w) * weights[i - 1] + w * weights[i];
        }
    }
    return point_scale(points[nurbs->degree], 1 / weights[nurbs->degree]);
}

/* The handle beside the first point of the cubic that passes four points at even steps. */
static Point handle_through(Point first, Point second, Point third, Point last) {
    const Point sum = point_step(
        point_step(point_scale(point_sub(second, first), 18), point_sub(third, first), -9),
        point_sub(last, first), 2);
    return point_step(first, sum, 1. / 6);
}

static bool add_spans(const Nurbs *nurbs, Path *path) {
    bool is_cubic = nurbs->degree <= 3;
    for (size_t i = 1; i < nurbs->controls.count; i++)
        is_cubic = is_cubic && weight_of(nurbs, i) == weight_of(nurbs, 0);
    const int pieces = is_cubic ? 1 : PIECES_PER_SPAN;
    bool begun = false;
    for (size_t span = nurbs->degree; span < nurbs->controls.count; span++) {
        for (int piece = 0;
             piece < pieces && nurbs->knots.items[span] < nurbs->knots.items[span + 1]; piece++) {
            Point p[4];
            for (int i = 0; i < 4; i++)
                p[i] = nurbs_at(nurbs, span, (piece + i / 3.) / pieces);
            if ((!begun && !path_add(path, VERB_MOVE, p)) ||
                !path_add(path, VERB_CUBIC,
                          (Point[]){handle_through(p[0], p[1], p[2], p[3]),
                                    handle_through(p[3], p[2], p[1], p[0]), p[3]}))
                return false;
            begun = true;
        }
    }
    return true;
}

/* The velocities of the cubic spline with continuous curvature whose parameter is the length along
 * the chords, as AutoCAD has it. An end without a tangent has no curvature. */
static void solve_velocities(const Points *fits, const Point tangents[2], Point *velocities,
                             double *upper) {
    const Point *p = fits->items;
    const size_t last = fits->count - 1;
    for (size_t i = 0; i <= last; i++) {
        const double before = i > 0 ? 1 / point_distance(p[i - 1], p[i]) : 0;
        const double after = i < last ? 1 / point_distance(p[i], p[i + 1]) : 0;
        const Point sum =
            point_step(point_scale(point_sub(p[i], p[i - (i > 0)]), 3 * square(before)),
                       point_sub(p[i + (i < last)], p[i]), 3 * square(after));
        const double pivot = 2 * (before + after) - (i > 0 ? before * upper[i - 1] : 0);
        const bool given = (i == 0 || i == last) && !point_is_zero(tangents[i > 0]);
        upper[i] = given ? 0 : after / pivot;
        velocities[i] =
            given
                ? point_unit(tangents[i > 0])
                : point_scale(i > 0 ? point_step(sum, velocities[i - 1], -before) : sum, 1 / pivot);
    }
    for (size_t i = last; i-- > 0;)
        velocities[i] = point_step(velocities[i], velocities[i + 1], -upper[i]);
}

static bool add_fitted(Points *fits, const Fields *fields, Path *path) {
    const Point start = *fits->items;
    const bool closed = field_has_flag(fields, SPLINE_CLOSED);
    if ((closed && !point_equal(start, ARRAY_LAST(fits)) && !ARRAY_PUSH(fits, start)) ||
        !path_add(path, VERB_MOVE, &start))
        return false;
    const Point seam = circle_tangent(fits->items[fits->count - 2], start, fits->items[1]);
    const Point tangents[2] = {closed ? seam : field_point(fields, 12),
                               closed ? seam : field_point(fields, 13)};
    Point *velocities = calloc(fits->count, sizeof *velocities);
    double *upper = calloc(fits->count, sizeof *upper);
    bool ok = velocities && upper;
    if (ok)
        solve_velocities(fits, tangents, velocities, upper);
    for (size_t i = 1; ok && i < fits->count; i++) {
        const Point *p = fits->items + i - 1;
        const double third = point_distance(p[0], p[1]) / 3;
        ok = path_add(path, VERB_CUBIC,
                      (Point[]){point_step(p[0], velocities[i - 1], third),
                                point_step(p[1], velocities[i], -third), p[1]});
    }
    free(velocities);
    free(upper);
    return ok;
}

FigureState spline_add(const Fields *fields, GroupReader groups, Path *path, double level,
                       double *height) {
    Nurbs nurbs = {.degree = (size_t)clamp(fields->of[71], 0, HIGHEST_SPLINE_DEGREE + 1)};
    FigureState state = read_nurbs(groups, &nurbs, level, height);
    if (state == FIGURE_FLAT)
        state = is_sound(&nurbs)       ? (add_spans(&nurbs, path) ? FIGURE_FLAT : FIGURE_NO_MEMORY)
                : nurbs.fits.count < 2 ? FIGURE_MALFORMED
                : add_fitted(&nurbs.fits, fields, path) ? FIGURE_GUESSED
                                                        : FIGURE_NO_MEMORY;
    ARRAY_FREE(&nurbs.controls);
    ARRAY_FREE(&nurbs.fits);
    ARRAY_FREE(&nurbs.knots);
    ARRAY_FREE(&nurbs.weights);
    return state;
}
