#include "engine/topology/reach.h"

/* Arcs are often written with more digits than the lines between them, so these shares of the
 * paths speak for the rest. */
#define USUAL_SHARE 0.6
#define SIX_DIGIT_SHARE 0.75

/* Of the sixth significant digit; INFINITY if the value has more. */
static double six_digit_step(double value) {
    const double step = pow(10, floor(log10(fabs(value) + 1e-30)) - 5);
    return fabs(remainder(value, step)) < 1e-4 * step || value == 0 ? step : INFINITY;
}

bool reach_note(ReachSurvey *survey, const Path *path, const Affine *to_page, int decimals) {
    const double scale = affine_stretch(to_page).major;
    const double step = pow(10, -decimals) * scale;
    double coarsest = 0;
    for (size_t verb = 0, end = 0; verb < path->verbs.count; verb++) {
        end += verb_points(path->verbs.items[verb]);
        const Point p = path->points.items[end - 1];
        survey->bounds = box_with(survey->bounds, affine_point(to_page, p));
        if (isfinite(coarsest))
            coarsest = greater(coarsest, greater(six_digit_step(p.x), six_digit_step(p.y)));
    }
    if (isfinite(coarsest)) {
        survey->in_six_digits++;
        survey->six_digit_step = greater(survey->six_digit_step, coarsest * scale);
    }
    survey->count++;
    survey->finest = lesser(survey->finest, step);
    return decimals == 0 || ARRAY_PUSH(&survey->steps, (float)step);
}

/* Ends that the finest rounding does not explain get a second chance at the usual one. */
Reach reach_settle(ReachSurvey *survey, double given, double max_move) {
    const double extent = box_extent(&survey->bounds);
    const bool six_digits =
        (double)survey->in_six_digits >= SIX_DIGIT_SHARE * (double)survey->count;
    const double finest = greater(survey->finest, six_digits ? survey->six_digit_step : 0);
    const double usual =
        greater(finest, survey->steps.count > 0 ? quantile(&survey->steps, USUAL_SHARE) : 0);
    const double most =
        lesser(given > 0 ? greater(given, 1e-10 * extent) : reach_of_rounding(usual, extent),
               max_move > 0 ? max_move / 2 : INFINITY);
    ARRAY_FREE(&survey->steps);
    return (Reach){lesser(reach_of_rounding(finest, extent), most), most};
}
