/* Cubic Bezier curves. */
#ifndef PNSMOOTH_ENGINE_GEOM_CUBIC_H
#define PNSMOOTH_ENGINE_GEOM_CUBIC_H

#include "engine/geom/box.h"

typedef struct {
    Point from, out, in, to; /* `out` is the handle that leaves `from` */
} Cubic;

static inline Cubic cubic_from_line(Point from, Point to) {
    return (Cubic){from, point_mix(from, to, 1. / 3), point_mix(to, from, 1. / 3), to};
}

static inline Cubic cubic_reversed(const Cubic *cubic) {
    return (Cubic){cubic->to, cubic->in, cubic->out, cubic->from};
}

static inline Box cubic_box(const Cubic *cubic) {
    const Box start = {cubic->from, cubic->from};
    return box_with(box_with(box_with(start, cubic->out), cubic->in), cubic->to);
}

/* Of the curve itself, and not of its handles. */
Box cubic_tight_box(const Cubic *cubic);
/* The usual stand-in for the circular arc that turns by `sweep`; good up to a quarter turn. */
Cubic cubic_from_arc(Point from, Point to, double sweep);
Point cubic_at(const Cubic *cubic, double t);
Point cubic_velocity(const Cubic *cubic, double t);

/* The unit tangent at `from`, also where the handle has no length. */
Point cubic_start_tangent(const Cubic *cubic);
Point cubic_end_tangent(const Cubic *cubic);
/* Between two values of the parameter. */
Cubic cubic_part(const Cubic *cubic, double first, double last);
void cubic_halve(const Cubic *cubic, Cubic halves[2]);
/* How many equal steps of the parameter keep a polyline within `tolerance`. */
size_t cubic_flat_steps(const Cubic *cubic, double tolerance);
/* The same, but fewer where the cubic only changes its speed. It takes longer to find. */
size_t cubic_fewest_steps(const Cubic *cubic, double tolerance);

#endif
