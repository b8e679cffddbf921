#include "formats/svg/join/reach.h"

#include "base/quantile.h"

/* Arcs are often written with more digits than the lines between them, so these shares of the
 * shapes speak for the rest. */
#define USUAL_SHARE 0.6
#define SIX_DIGIT_SHARE 0.75

/* Steps are those of a last digit, on the page. */
typedef struct {
    Box bounds;
    double finest;
    Measures steps;       /* of the shapes that have decimals */
    size_t in_six_digits; /* shapes that printf's %g may have written */
    double six_digit_step;
} Digits;

/* Of the sixth significant digit; INFINITY if the value has more. */
static double six_digit_step(double value) {
    const double step = pow(10, floor(log10(fabs(value) + 1e-30)) - 5);
    return fabs(remainder(value, step)) < 1e-4 * step || value == 0 ? step : INFINITY;
}

static bool note_shape(Digits *digits, const Shape *shape) {
    const Path *path = &shape->path;
    const double scale = affine_stretch(&shape->to_page).major;
    const double step = pow(10, -shape->decimals) * scale;
    double coarsest = 0;
    for (size_t verb = 0, end = 0; verb < path->verbs.count; verb++) {
        end += verb_points(path->verbs.items[verb]);
        const Point p = path->points.items[end - 1];
        digits->bounds = box_with(digits->bounds, affine_point(&shape->to_page, p));
        if (isfinite(coarsest))
            coarsest = greater(coarsest, greater(six_digit_step(p.x), six_digit_step(p.y)));
    }
    if (isfinite(coarsest)) {
        digits->in_six_digits++;
        digits->six_digit_step = greater(digits->six_digit_step, coarsest * scale);
    }
    digits->finest = lesser(digits->finest, step);
    return shape->decimals == 0 || ARRAY_PUSH(&digits->steps, (float)step);
}

/* Ends that the finest rounding does not explain get a second chance at the usual one. */
bool reach_find(const SvgDrawing *svg, const Candidates *candidates, Reach *reach, double *extent) {
    Digits digits = {.bounds = box_empty(), .finest = INFINITY};
    bool ok = true;
    for (size_t i = 0; ok && i < candidates->count; i++)
        ok = note_shape(&digits, &svg->drawing.shapes[candidates->items[i].shape]);
    *extent = box_extent(&digits.bounds);
    const bool six_digits =
        (double)digits.in_six_digits >= SIX_DIGIT_SHARE * (double)candidates->count;
    const double finest = greater(digits.finest, six_digits ? digits.six_digit_step : 0);
    const double usual =
        greater(finest, digits.steps.count > 0 ? quantile(&digits.steps, USUAL_SHARE) : 0);
    const double given = layout_length(&svg->layout, svg->request->join_reach);
    const double max_move = svg->drawing.settings.max_move;
    const double most =
        lesser(given > 0 ? greater(given, 1e-10 * *extent) : reach_of_rounding(usual, *extent),
               max_move > 0 ? max_move / 2 : INFINITY);
    *reach = (Reach){lesser(reach_of_rounding(finest, *extent), most), most};
    ARRAY_FREE(&digits.steps);
    return ok;
}
