/* The circle average of two point-normal pairs (Lipovetsky and Dyn, section 2), in closed form:
 *
 *     p = p0 + (p1 - p0) (exp(i w t) - 1) / (exp(i t) - 1),    a = a0 + w t,    t = a1 - a0
 *
 * It moves along the arc from p0 to p1 that turns by t. Angles must be unwrapped: |t| < 2 pi. */
#ifndef PNSMOOTH_SUBDIVIDE_AVERAGE_H
#define PNSMOOTH_SUBDIVIDE_AVERAGE_H

#include "geom/point.h"

typedef struct {
    Point at;
    double normal; /* an angle */
} Pair;

typedef ARRAY_OF(Pair) Pairs;

/* For any weight, also outside [0, 1]. */
Pair circle_average(Pair a, Pair b, double weight);

/* The schemes need only the three weights below. Up to this turn, which all but the first levels
 * stay under, their power series are good to 1e-12 and save every trigonometric call. */
#define SERIES_TURN 0.5

/* The weight 1/2. */
static inline Pair circle_middle(Pair a, Pair b) {
    const double turn = b.normal - a.normal;
    const double q = turn / 4;
    const double s = q * q;
    const double tangent =
        fabs(turn) > SERIES_TURN
            ? tan(q)
            : q * (1 + s * (1. / 3) +
                   s * s *
                       (2. / 15 + s * (17. / 315) + s * s * (62. / 2835 + s * 0.00886323552990)));
    const Point factor = {0.5, -0.5 * tangent};
    return (Pair){point_add(a.at, point_times(point_sub(b.at, a.at), factor)), a.normal + turn / 2};
}

/* The complex factor of the weight -1/8, which goes beyond one pair, away from the other. From the
 * other end of the edge it is the conjugate. */
static inline Point beyond_factor(double turn) {
    if (fabs(turn) > SERIES_TURN)
        return circle_average((Pair){{0, 0}, 0}, (Pair){{1, 0}, turn}, -1. / 8).at;
    const double s = turn * turn;
    return (Point){
        -0.125 +
            s * (0.0146484375 + s * (0.000141143798828125 +
                                     s * (3.70542208353678e-06 +
                                          s * (9.29199380888825e-08 + s * 2.34876044304603e-09)))),
        turn * (0.0703125 + s * (-0.000823974609375 +
                                 s * (-9.87052917480469e-06 +
                                      s * (-2.44711658784321e-07 + s * -6.12957852094301e-09))))};
}

/* The averages of an edge with that weight, beyond its start and beyond its end. */
typedef struct {
    Pair before, after;
} Beyond;

static inline Beyond circle_beyond(Pair a, Pair b) {
    const double turn = b.normal - a.normal;
    const Point factor = beyond_factor(turn);
    const Point edge = point_sub(b.at, a.at);
    return (Beyond){{point_add(a.at, point_times(edge, factor)), a.normal - turn / 8},
                    {point_sub(b.at, point_along(edge, factor)), b.normal + turn / 8}};
}

/* The weight -1: `b`, mirrored along the arc to the other side of `a`. */
static inline Pair circle_mirror(Pair a, Pair b) {
    const double turn = b.normal - a.normal;
    return (Pair){point_sub(a.at, point_rotate(point_sub(b.at, a.at), -turn)), a.normal - turn};
}

#endif
