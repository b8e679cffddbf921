#include "engine/restore/steps.h"

/* A velocity below this share of the step counts as none. */
#define AT_REST 0.02

void steps_velocities(const Point *steps, int count, Point *velocities) {
    const Point second = point_sub(steps[1], steps[0]);
    const Point third =
        count > 2 ? point_sub(point_sub(steps[2], steps[1]), second) : (Point){0, 0};
    const Point fourth =
        count > 3 ? point_step(point_sub(steps[3], steps[0]), point_sub(steps[1], steps[2]), 3)
                  : (Point){0, 0};
    static const double weights[5][3] = {{-1. / 2, 1. / 3, -1. / 4},
                                         {1. / 2, -1. / 6, 1. / 12},
                                         {3. / 2, 1. / 3, -1. / 12},
                                         {5. / 2, 11. / 6, 1. / 4},
                                         {7. / 2, 13. / 3, 25. / 12}};
    for (int i = 0; i <= count; i++)
        velocities[i] = point_step(
            point_step(point_step(steps[0], second, weights[i][0]), third, weights[i][1]), fourth,
            weights[i][2]);
}

/* At rest the velocity says nothing. The curve then goes as (t^2, t^3), which leaves its chord at
 * twice the angle at which it returns. */
ExactEdge steps_edge(const Knot *k, const Point velocities[2], const Model *model) {
    Bend bend = bend_between(k, velocities[0], velocities[1]);
    for (int end = 0; end < 2; end++)
        bend.speeds[end] = (float)clamp(point_length(velocities[end]) / k->length, AT_REST, 3);
    const double least = model_has(model, CASE_AT_REST) ? AT_REST * k->length : -INFINITY;
    if (point_dot(velocities[0], k->direction) < least)
        bend.leave = clamp(2 * bend.arrive, -0.5, 0.5);
    if (point_dot(velocities[1], k->direction) < least)
        bend.arrive = clamp(2 * bend.leave, -0.5, 0.5);
    return (ExactEdge){bend, .known = true};
}
