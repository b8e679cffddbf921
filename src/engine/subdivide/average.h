/* The circle average of two point-normal pairs (Lipovetsky and Dyn, section 2), in closed form:
 *
 *     p = p0 + (p1 - p0) (exp(i w t) - 1) / (exp(i t) - 1),    a = a0 + w t,    t = a1 - a0
 *
 * It moves along the arc from p0 to p1 that turns by t. Angles must be unwrapped: |t| < 2 pi. */
#ifndef PNSMOOTH_ENGINE_SUBDIVIDE_AVERAGE_H
#define PNSMOOTH_ENGINE_SUBDIVIDE_AVERAGE_H

#include "engine/geom/point.h"

typedef struct {
    Point at;
    double normal; /* an angle */
} Pair;

/* For any weight, also outside [0, 1]. */
Pair circle_average(Pair a, Pair b, double weight);
/* What the edge is multiplied by in that. */
Point circle_factor(double turn, double weight);

/* The schemes need only the weights 1/2, -1/8 and -1. Up to this turn, which all but the first
 * levels stay under, power series are good to 1e-12 and save every trigonometric call. */
#define SERIES_TURN 0.5

/* For a quarter of such a turn and its square, as numbers or as lanes. */
#define SMALL_TANGENT(q, s)                                                                        \
    ((q) * (1 + (s) * (1. / 3) +                                                                   \
            (s) * (s) *                                                                            \
                (2. / 15 + (s) * (17. / 315) + (s) * (s) * (62. / 2835 + (s)*0.00886323552990))))
double wide_tangent(double angle);

/* The weight 1/2. */
static inline Pair circle_middle(Pair a, Pair b) {
    const double turn = b.normal - a.normal;
    const double quarter = turn / 4;
    const double tangent =
        fabs(turn) > SERIES_TURN ? wide_tangent(quarter) : SMALL_TANGENT(quarter, square(quarter));
    const Point factor = {0.5, -0.5 * tangent};
    return (Pair){point_add(a.at, point_times(point_sub(b.at, a.at), factor)), a.normal + turn / 2};
}

/* The weight -1: `b`, mirrored along the arc to the other side of `a`. */
static inline Pair circle_mirror(Pair a, Pair b) {
    const double turn = b.normal - a.normal;
    return (Pair){point_sub(a.at, point_rotate(point_sub(b.at, a.at), -turn)), a.normal - turn};
}

#endif
