/* Fits a line or a circle to points from their running sums, in constant time. */
#ifndef PNSMOOTH_ANALYZE_MOMENTS_H
#define PNSMOOTH_ANALYZE_MOMENTS_H

#include "geom/point.h"

/* Sums over points relative to some origin near them, with z = x^2 + y^2. */
typedef struct {
    double n, x, y, xx, xy, yy, xz, yz, zz;
} Moments;

/* A circle through `at` with that tangent; a line if its curvature is zero. */
typedef struct {
    Point at, tangent;
    double curvature;
    double error; /* the sum of squared distances */
} Primitive;

static inline void moments_add(Moments *m, Point p) {
    const double z = point_dot(p, p);
    *m = (Moments){m->n + 1,          m->x + p.x,        m->y + p.y,
                   m->xx + p.x * p.x, m->xy + p.x * p.y, m->yy + p.y * p.y,
                   m->xz + p.x * z,   m->yz + p.y * z,   m->zz + z * z};
}

/* The tangent points either way. */
Primitive moments_line(const Moments *m);
/* Taubin's fit, which unlike the plain algebraic one does not shrink short arcs. */
Primitive moments_circle(const Moments *m);

/* The nearest point to `p` on the primitive, as the same primitive through that point. */
Primitive primitive_near(const Primitive *primitive, Point p);

#endif
