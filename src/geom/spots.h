/* Points side by side in lanes: in double precision as Spots, and in single as Specks. */
#ifndef PNSMOOTH_GEOM_SPOTS_H
#define PNSMOOTH_GEOM_SPOTS_H

#include "geom/lanes.h"

typedef struct {
    Doubles x, y;
} Spots;

typedef struct {
    Lanes x, y;
} Specks;

static inline Spots spots_of(Point p) {
    return (Spots){doubles_of(p.x), doubles_of(p.y)};
}

static inline Spots spots_choose(DoublesMask mask, Spots set, Spots otherwise) {
    return (Spots){doubles_choose(mask, set.x, otherwise.x),
                   doubles_choose(mask, set.y, otherwise.y)};
}

static inline Spots spots_load(const double *x, const double *y) {
    return (Spots){doubles_load(x), doubles_load(y)};
}

static inline Spots spots_add(Spots a, Spots b) {
    return (Spots){a.x + b.x, a.y + b.y};
}

static inline Spots spots_sub(Spots a, Spots b) {
    return (Spots){a.x - b.x, a.y - b.y};
}

static inline Spots spots_scale(Spots a, Doubles factor) {
    return (Spots){a.x * factor, a.y * factor};
}

static inline Doubles spots_dot(Spots a, Spots b) {
    return a.x * b.x + a.y * b.y;
}

static inline Doubles spots_cross(Spots a, Spots b) {
    return a.x * b.y - a.y * b.x;
}

static inline Spots spots_times(Spots a, Spots b) {
    return (Spots){a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x};
}

static inline Spots spots_along(Spots a, Spots axis) {
    return (Spots){spots_dot(axis, a), spots_cross(axis, a)};
}

static inline Doubles spots_length(Spots a) {
    return doubles_sqrt(spots_dot(a, a));
}

/* The zero vector stays zero. */
static inline Spots spots_unit(Spots a) {
    const Doubles length = spots_length(a);
    return spots_scale(a, doubles_where(length > 0, 1 / length));
}

/* As point_wide_angle, for vectors that are not zero. */
static inline Doubles spots_angle(Spots a) {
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

static inline Specks specks_of(Point p) {
    return (Specks){lanes_of((float)p.x), lanes_of((float)p.y)};
}

static inline Specks specks_sub(Specks a, Specks b) {
    return (Specks){a.x - b.x, a.y - b.y};
}

static inline Lanes specks_dot(Specks a, Specks b) {
    return a.x * b.x + a.y * b.y;
}

static inline Lanes specks_cross(Specks a, Specks b) {
    return a.x * b.y - a.y * b.x;
}

static inline Specks specks_along(Specks a, Specks axis) {
    return (Specks){specks_dot(axis, a), specks_cross(axis, a)};
}

#endif
