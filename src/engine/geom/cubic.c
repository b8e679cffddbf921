#include "engine/geom/cubic.h"

Cubic cubic_from_arc(Point from, Point to, double sweep) {
    const Point half = point_from_angle(sweep / 2);
    const Point handle = point_scale(point_sub(to, from), 2 / (3 * (1 + half.x)));
    return (Cubic){from, point_add(from, point_along(handle, half)),
                   point_sub(to, point_times(handle, half)), to};
}

Point cubic_at(const Cubic *cubic, double t) {
    const double s = 1 - t;
    Point p = point_step(cubic->from, point_sub(cubic->out, cubic->from), 3 * s * s * t);
    p = point_step(p, point_sub(cubic->in, cubic->from), 3 * s * t * t);
    return point_step(p, point_sub(cubic->to, cubic->from), t * t * t);
}

Point cubic_velocity(const Cubic *cubic, double t) {
    const double s = 1 - t;
    Point v = point_scale(point_sub(cubic->out, cubic->from), 3 * s * s);
    v = point_step(v, point_sub(cubic->in, cubic->out), 6 * s * t);
    return point_step(v, point_sub(cubic->to, cubic->in), 3 * t * t);
}

Point cubic_start_tangent(const Cubic *cubic) {
    const double least = 1e-16 * point_distance_squared(cubic->from, cubic->to);
    const Point toward = point_distance_squared(cubic->from, cubic->out) > least  ? cubic->out
                         : point_distance_squared(cubic->from, cubic->in) > least ? cubic->in
                                                                                  : cubic->to;
    return point_unit(point_sub(toward, cubic->from));
}

Point cubic_end_tangent(const Cubic *cubic) {
    const Cubic back = cubic_reversed(cubic);
    return point_scale(cubic_start_tangent(&back), -1);
}

Cubic cubic_part(const Cubic *cubic, double first, double last) {
    const Point from = first > 0 ? cubic_at(cubic, first) : cubic->from;
    const Point to = last < 1 ? cubic_at(cubic, last) : cubic->to;
    return (Cubic){from, point_step(from, cubic_velocity(cubic, first), (last - first) / 3),
                   point_step(to, cubic_velocity(cubic, last), (first - last) / 3), to};
}

void cubic_halve(const Cubic *cubic, Cubic halves[2]) {
    const Point first = point_mix(cubic->from, cubic->out, 0.5);
    const Point between = point_mix(cubic->out, cubic->in, 0.5);
    const Point last = point_mix(cubic->in, cubic->to, 0.5);
    const Point in = point_mix(first, between, 0.5);
    const Point out = point_mix(between, last, 0.5);
    const Point middle = point_mix(in, out, 0.5);
    halves[0] = (Cubic){cubic->from, first, in, middle};
    halves[1] = (Cubic){middle, out, last, cubic->to};
}

size_t cubic_flat_steps(const Cubic *cubic, double tolerance) {
    const Point across = point_sub(cubic->in, cubic->out);
    const double bend = greater(point_distance(across, point_sub(cubic->out, cubic->from)),
                                point_distance(across, point_sub(cubic->to, cubic->in)));
    return (size_t)clamp(ceil(sqrt(0.75 * bend / tolerance)), 1, 1e6);
}

/* No part is further from its chord than three quarters of what its handles are. */
static double greatest_bulge(const Cubic *cubic, size_t steps) {
    double squared = 0;
    for (size_t i = 0; i < steps; i++) {
        const Cubic part =
            cubic_part(cubic, (double)i / (double)steps, (double)(i + 1) / (double)steps);
        squared =
            greater(squared, greater(point_distance_to_edge_squared(part.out, part.from, part.to),
                                     point_distance_to_edge_squared(part.in, part.from, part.to)));
    }
    return 0.75 * sqrt(squared);
}

size_t cubic_fewest_steps(const Cubic *cubic, double tolerance) {
    const size_t enough = cubic_flat_steps(cubic, tolerance);
    const size_t fewer = (size_t)clamp(
        ceil((double)enough * sqrt(greatest_bulge(cubic, enough) / tolerance)), 1, (double)enough);
    return fewer < enough && greatest_bulge(cubic, fewer) <= tolerance ? fewer : enough;
}

Box cubic_tight_box(const Cubic *cubic) {
    Box box = box_with((Box){cubic->from, cubic->from}, cubic->to);
    const Point steps[3] = {point_sub(cubic->out, cubic->from), point_sub(cubic->in, cubic->out),
                            point_sub(cubic->to, cubic->in)};
    for (int axis = 0; axis < 2; axis++) {
        const double first = axis ? steps[0].y : steps[0].x;
        const double half = first - (axis ? steps[1].y : steps[1].x);
        const double squared = 2 * half - first + (axis ? steps[2].y : steps[2].x);
        const double sum = half + copysign(sqrt(greater(square(half) - squared * first, 0)), half);
        const double roots[2] = {sum / squared, first / sum};
        for (int i = 0; i < 2; i++)
            if (roots[i] > 0 && roots[i] < 1)
                box = box_with(box, cubic_at(cubic, roots[i]));
    }
    return box;
}
