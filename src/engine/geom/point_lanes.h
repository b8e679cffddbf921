/* Points side by side in lanes: in double precision and in single. */
#ifndef PNSMOOTH_ENGINE_GEOM_POINT_LANES_H
#define PNSMOOTH_ENGINE_GEOM_POINT_LANES_H

#include "engine/geom/lanes.h"

typedef struct {
    Doubles x, y;
} DoublePoints;

typedef struct {
    Lanes x, y;
} FloatPoints;

static inline DoublePoints double_points_of(Point p) {
    return (DoublePoints){doubles_of(p.x), doubles_of(p.y)};
}

static inline DoublePoints double_points_choose(DoublesMask mask, DoublePoints set,
                                                DoublePoints otherwise) {
    return (DoublePoints){doubles_choose(mask, set.x, otherwise.x),
                          doubles_choose(mask, set.y, otherwise.y)};
}

static inline DoublePoints double_points_load(const double *x, const double *y) {
    return (DoublePoints){doubles_load(x), doubles_load(y)};
}

static inline DoublePoints double_points_add(DoublePoints a, DoublePoints b) {
    return (DoublePoints){a.x + b.x, a.y + b.y};
}

static inline DoublePoints double_points_sub(DoublePoints a, DoublePoints b) {
    return (DoublePoints){a.x - b.x, a.y - b.y};
}

static inline DoublePoints double_points_scale(DoublePoints a, Doubles factor) {
    return (DoublePoints){a.x * factor, a.y * factor};
}

static inline Doubles double_points_dot(DoublePoints a, DoublePoints b) {
    return a.x * b.x + a.y * b.y;
}

static inline Doubles double_points_cross(DoublePoints a, DoublePoints b) {
    return a.x * b.y - a.y * b.x;
}

static inline DoublePoints double_points_times(DoublePoints a, DoublePoints b) {
    return (DoublePoints){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

static inline DoublePoints double_points_along(DoublePoints a, DoublePoints axis) {
    return (DoublePoints){double_points_dot(axis, a), double_points_cross(axis, a)};
}

static inline Doubles double_points_length(DoublePoints a) {
    return doubles_sqrt(double_points_dot(a, a));
}

/* The zero vector stays zero. */
static inline DoublePoints double_points_unit(DoublePoints a) {
    const Doubles length = double_points_length(a);
    return double_points_scale(a, doubles_where(length > 0, 1 / length));
}

/* As point_wide_angle, for vectors that are not zero. */
static inline Doubles double_points_angle(DoublePoints a) {
    const Doubles x = doubles_abs(a.x);
    const Doubles y = doubles_abs(a.y);
    const Doubles low = doubles_min(x, y);
    const Doubles high = doubles_max(x, y);
    const DoublesMask turned = low > 0.3 * high;
    const Doubles slope = doubles_where(turned, doubles_of(TAN_30_DEGREES));
    const Doubles t = (low - slope * high) / (high + slope * low);
    const Doubles s = t * t;
    const Doubles to_axis =
        doubles_where(turned, doubles_of(PI / 6)) + SMALL_ARCTANGENT(t, s, s * s);
    const Doubles to_x = doubles_choose(y > x, PI / 2 - to_axis, to_axis);
    const Doubles size = doubles_choose(a.x < 0, PI - to_x, to_x);
    return (Doubles)((DoublesMask)size | ((DoublesMask)a.y & INT64_MIN));
}

static inline FloatPoints float_points_of(Point p) {
    return (FloatPoints){lanes_of((float)p.x), lanes_of((float)p.y)};
}

static inline FloatPoints float_points_sub(FloatPoints a, FloatPoints b) {
    return (FloatPoints){a.x - b.x, a.y - b.y};
}

static inline Lanes float_points_dot(FloatPoints a, FloatPoints b) {
    return a.x * b.x + a.y * b.y;
}

static inline Lanes float_points_cross(FloatPoints a, FloatPoints b) {
    return a.x * b.y - a.y * b.x;
}

static inline FloatPoints float_points_along(FloatPoints a, FloatPoints axis) {
    return (FloatPoints){float_points_dot(axis, a), float_points_cross(axis, a)};
}

#endif
