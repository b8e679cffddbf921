#include "subdivide/average.h"

Pair circle_average(Pair a, Pair b, double weight) {
    const double turn = b.normal - a.normal;
    const double half = turn / 2;
    const double reach = fabs(half) < 1e-6
                             ? weight * (1 + (1 - square(weight)) * square(half) / 6)
                             : point_from_angle(weight * half).y / point_from_angle(half).y;
    const Point step = point_rotate(point_sub(b.at, a.at), (weight - 1) * half);
    return (Pair){point_step(a.at, step, reach), a.normal + weight * turn};
}
