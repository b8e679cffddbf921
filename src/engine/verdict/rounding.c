#include "engine/verdict/rounding.h"

#include "engine/verdict/graph.h"
#include "engine/verdict/jitter.h"
#include "engine/verdict/lattice.h"

#include <float.h>

/* On a lattice many a distance is exactly one step, and arithmetic must not decide which is more.
 */
#define NO_TIE 1.003

enum { MANY_VERTICES = 16 };

double coordinate_error(const Polylines *lines, double quantum, double size) {
    return greater(quantum, FLT_EPSILON * (point_length(lines->at->vertices->at) + size));
}

/* Rounding would leave no graph its even steps. */
static double hidden_deviation(const Polyline *line, double quantum, double most,
                               const Model *model) {
    const double on_circles = jitter_on_circles(line);
    if (on_circles > 0)
        return on_circles < most ? on_circles : 0;
    const double deviation =
        line->count >= 2 * MANY_VERTICES ? jitter_of_rounding(line, most, model) : 0;
    return deviation > 0 && !graph_of(line, quantum).even ? deviation : 0;
}

Rounding rounding_measure(const Polylines *lines, double quantum, double size, const Model *model) {
    const Polyline *line = polylines_longest(lines);
    double step = lattice_step(lines, coordinate_error(lines, quantum, size));
    if (step == 0 && quantum < INVISIBLE * size && model_has(model, CASE_HIDDEN_ROUNDING))
        step = hidden_deviation(line, quantum, INVISIBLE * size, model) / UNIFORM;
    const double most = line->count >= MANY_VERTICES ? model->most_noise : model->most_noise_in_few;
    step = step > 2 * quantum ? step : quantum;
    return (Rounding){step, clamp(NO_TIE * step, model->least_noise * size, most * size)};
}
