#include "engine/subdivide/average.h"

Point circle_factor(double turn, double weight) {
    const double half = turn / 2;
    const double reach = fabs(half) < 1e-6
                             ? weight * (1 + (1 - square(weight)) * square(half) / 6)
                             : point_from_angle(weight * half).y / point_from_angle(half).y;
    return point_scale(point_from_angle((weight - 1) * half), reach);
}

Pair circle_average(Pair a, Pair b, double weight) {
    const double turn = b.normal - a.normal;
    return (Pair){point_add(a.at, point_times(point_sub(b.at, a.at), circle_factor(turn, weight))),
                  a.normal + weight * turn};
}

double wide_tangent(double angle) {
    const Point unit = point_from_angle(angle);
    return unit.y / unit.x;
}
