#include "engine/verdict/even_steps.h"

enum { FEWEST_STEPS = 16 };

/* A chord is this much shorter than its arc if that turns by 40 degrees. */
#define CHORD_SHORTFALL 0.02
#define LEAST_CORNER (25 * DEGREE)

/* The way round the corner that the edges on both sides point to; zero if they point to none. */
static double detour(const Polyline *line, size_t edge) {
    if (!line->closed && (edge == 0 || edge + 2 >= line->count))
        return 0;
    const Point in = point_unit(polyline_edge(line, edge + line->count - 1));
    const Point out = point_unit(polyline_edge(line, edge + 1));
    const Point chord = polyline_edge(line, edge);
    const double first = point_cross(chord, out) / point_cross(in, out);
    const double second = point_cross(in, chord) / point_cross(in, out);
    return point_dot(in, out) < cos(LEAST_CORNER) && first > 0 && second > 0 ? first + second : 0;
}

EvenSteps even_steps_measure(const Polyline *line, double noise) {
    const size_t edges = polyline_edges(line);
    double step = 0;
    for (size_t i = 0; edges >= FEWEST_STEPS && i < edges; i++)
        step = greater(
            step, point_distance_squared(polyline_point(line, i), polyline_point(line, i + 1)));
    step = sqrt(step);
    const double blur = CHORD_SHORTFALL * step + 2 * noise;
    EvenSteps found = {.step = blur < step / 4 ? step : 0};
    size_t shorter = 0;
    for (size_t i = 0; found.step > 0 && i < edges; i++) {
        const Point edge = polyline_edge(line, i);
        if (point_dot(edge, edge) > square(step - blur))
            continue;
        if (3 * ++shorter > edges)
            return (EvenSteps){0};
        const double way = detour(line, i);
        const bool by_step = fabs(way - step) < 0.1 * step + blur;
        found.by_step += by_step;
        found.other += way > 0 && !by_step;
        found.depth =
            greater(found.depth, by_step ? sqrt(square(way) - point_dot(edge, edge)) / 2 : 0);
    }
    return found;
}
