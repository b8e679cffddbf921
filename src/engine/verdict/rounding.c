#include "engine/verdict/rounding.h"

#include "engine/verdict/graph.h"
#include "engine/verdict/jitter.h"
#include "engine/verdict/lattice.h"
#include "engine/verdict/verdict.h"

#include <float.h>

/* On a lattice many a distance is exactly one step, and arithmetic must not decide which is more.
 */
#define NO_TIE 1.003

/* Numbers with this many times the digits that single precision holds may well be as exact. */
#define SURELY_DOUBLE 10.0
#define MOST_REFINEMENT 1000.0

#define FACET_PER_BEVEL 10.0
/* Both ends of a bevel must be well within it. */
#define ROUNDING_PER_BEVEL 1.5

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

double rounding_of_bevels(const Polylines *lines, double size) {
    const Polyline *line = polylines_longest(lines);
    double deepest = 0;
    size_t count = 0;
    for (size_t i = 0; i + (line->closed ? 0 : 4) < line->count; i++) {
        const Point in = polyline_edge(line, i);
        const Point bevel = polyline_edge(line, i + 1);
        const double most = point_dot(in, in) / square(FACET_PER_BEVEL);
        if (point_dot(bevel, bevel) > most)
            continue;
        const Point out = polyline_edge(line, i + 2);
        const Point next = polyline_edge(line, i + 3);
        if (point_dot(next, next) <= most &&
            fabs(point_length(out) / point_length(in) - 1) < 1 / FACET_PER_BEVEL &&
            point_cross(in, bevel) * point_cross(bevel, out) > 0 &&
            fabs(point_turn(in, out)) < ROUND_TURN) {
            deepest = greater(deepest, fabs(point_cross(point_unit(in), bevel)));
            count++;
        }
    }
    return 4 * count >= MANY_VERTICES && deepest < INVISIBLE * size ? ROUNDING_PER_BEVEL * deepest
                                                                    : 0;
}

Rounding rounding_measure(const Polylines *lines, double quantum, double size, double part_size,
                          const Model *model) {
    const Polyline *line = polylines_longest(lines);
    const double error = coordinate_error(lines, quantum, size);
    double step = lattice_step(lines, error);
    if (step == 0 && error > SURELY_DOUBLE * quantum)
        step = lattice_step(lines, greater(quantum, error / MOST_REFINEMENT));
    if (step == 0 && quantum < INVISIBLE * part_size && model_has(model, CASE_HIDDEN_ROUNDING))
        step = hidden_deviation(line, quantum, INVISIBLE * part_size, model) / UNIFORM;
    const double most = line->count >= MANY_VERTICES ? model->most_noise : model->most_noise_in_few;
    step = step > 2 * quantum ? step : quantum;
    const double least = model->least_noise * sqrt(share_judged(line->count));
    return (Rounding){step, clamp(NO_TIE * step, least * part_size, most * size)};
}
