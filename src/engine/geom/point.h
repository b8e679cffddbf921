/* Points and vectors, which also multiply as complex numbers. */
#ifndef PNSMOOTH_ENGINE_GEOM_POINT_H
#define PNSMOOTH_ENGINE_GEOM_POINT_H

#include "base/array.h"

#include <math.h>

#define PI 3.14159265358979323846
#define DEGREE (PI / 180)

typedef struct {
    double x, y;
} Point;

typedef ARRAY_OF(Point) Points;

/* Unlike fmin and fmax these compile to one instruction. */
static inline double lesser(double a, double b) {
    return a < b ? a : b;
}

static inline double greater(double a, double b) {
    return a > b ? a : b;
}

static inline double clamp(double value, double low, double high) {
    return lesser(greater(value, low), high);
}

static inline double square(double value) {
    return value * value;
}

static inline Point point_add(Point a, Point b) {
    return (Point){a.x + b.x, a.y + b.y};
}

static inline Point point_sub(Point a, Point b) {
    return (Point){a.x - b.x, a.y - b.y};
}

static inline Point point_scale(Point a, double factor) {
    return (Point){a.x * factor, a.y * factor};
}

/* From `start`, `steps` times along `step`. */
static inline Point point_step(Point start, Point step, double steps) {
    return (Point){start.x + step.x * steps, start.y + step.y * steps};
}

static inline Point point_mix(Point a, Point b, double weight) {
    return point_step(a, point_sub(b, a), weight);
}

static inline Point point_times(Point a, Point b) {
    return (Point){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

static inline double point_dot(Point a, Point b) {
    return a.x * b.x + a.y * b.y;
}

static inline double point_cross(Point a, Point b) {
    return a.x * b.y - a.y * b.x;
}

/* `a` in the frame whose x axis is `axis`. */
static inline Point point_along(Point a, Point axis) {
    return (Point){point_dot(axis, a), point_cross(axis, a)};
}

/* A quarter turn from x toward y. */
static inline Point point_perpendicular(Point a) {
    return (Point){-a.y, a.x};
}

static inline double point_length(Point a) {
    return sqrt(point_dot(a, a));
}

static inline double point_distance(Point a, Point b) {
    return point_length(point_sub(a, b));
}

static inline double point_distance_squared(Point a, Point b) {
    return square(a.x - b.x) + square(a.y - b.y);
}

static inline bool point_equal(Point a, Point b) {
    return a.x == b.x && a.y == b.y;
}

static inline bool point_is_zero(Point a) {
    return a.x == 0 && a.y == 0;
}

/* The zero vector stays zero. */
static inline Point point_unit(Point a) {
    const double length = point_length(a);
    return length > 0 ? point_scale(a, 1 / length) : (Point){0, 0};
}

#define TAN_30_DEGREES 0.57735026918962576451

/* The series, which is good to 1e-12 up to 0.32. It takes `t` and its second and fourth powers, as
 * numbers or as lanes. */
#define SMALL_ARCTANGENT(t, s, s2)                                                                 \
    ((t) * (1 - (s) * (1. / 3) + (s2) * (1. / 5 - (s) * (1. / 7)) +                                \
            (s2) * (s2) *                                                                          \
                (1. / 9 - (s) * (1. / 11) + (s2) * (1. / 13 - (s) * (1. / 15)) +                   \
                 (s2) * (s2) * (1. / 17 - (s) * (1. / 19) + (s2) * (1. / 21)))))
static inline double small_arctangent(double t) {
    const double s = t * t;
    return SMALL_ARCTANGENT(t, s, s * s);
}

double point_wide_angle(Point a);

/* This and point_from_angle use series, which take a fraction of the time that libm needs for the
 * last three or four digits. Most angles here are small. */
static inline double point_angle(Point a) {
    return fabs(a.y) < 0.32 * a.x ? small_arctangent(a.y / a.x) : point_wide_angle(a);
}

/* The signed angle from `a` to `b`, in [-pi, pi]. */
static inline double point_turn(Point a, Point b) {
    return point_angle(point_along(b, a));
}

/* The series, which are good to 1e-14 up to 0.35. */
static inline Point point_from_small_angle(double angle) {
    const double s = angle * angle;
    const double s2 = s * s;
    return (Point){1 - s * (1. / 2) + s2 * (1. / 24 - s * (1. / 720)) +
                       s2 * s2 * (1. / 40320 - s * (1. / 3628800)),
                   angle * (1 - s * (1. / 6) + s2 * (1. / 120 - s * (1. / 5040)) +
                            s2 * s2 * (1. / 362880 - s * (1. / 39916800)))};
}

Point point_from_wide_angle(double angle);

/* The unit vector at `angle`. */
static inline Point point_from_angle(double angle) {
    return fabs(angle) <= 0.35 ? point_from_small_angle(angle) : point_from_wide_angle(angle);
}

static inline Point point_rotate(Point a, double angle) {
    return point_times(a, point_from_angle(angle));
}

/* The same direction as `angle`, within half a turn of zero. */
static inline double angle_wrap(double angle) {
    return fabs(angle) <= PI ? angle : remainder(angle, 2 * PI);
}

static inline Point point_nearest_on_edge(Point p, Point from, Point to) {
    const Point edge = point_sub(to, from);
    const double along = point_dot(point_sub(p, from), edge);
    const double t = along > 0 ? lesser(along / point_dot(edge, edge), 1) : 0;
    return point_step(from, edge, t);
}

static inline double point_distance_to_edge_squared(Point p, Point from, Point to) {
    return point_distance_squared(p, point_nearest_on_edge(p, from, to));
}

/* The unit tangent at `b` of the circle from `a` through `b` to `c`. */
static inline Point circle_tangent(Point a, Point b, Point c) {
    const Point in = point_sub(b, a);
    const Point out = point_sub(c, b);
    return point_unit(point_step(point_scale(in, point_dot(out, out)), out, point_dot(in, in)));
}

/* The angle between a circle and its chord of that length. */
static inline double circle_half_turn(double curvature, double length) {
    const double sine = clamp(curvature * length / 2, -1, 1);
    return point_angle((Point){sqrt(1 - square(sine)), sine});
}

/* The tangent at the other end of the circular arc that has `tangent` at one end of `chord`. */
static inline Point circle_other_tangent(Point tangent, Point chord) {
    const Point axis = point_unit(chord);
    return point_sub(point_scale(axis, 2 * point_dot(axis, tangent)), tangent);
}

#endif
