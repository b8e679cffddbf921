#include "engine/geom/moments.h"

enum { NEWTON_STEPS = 3 };

/* Of the points' spread, the narrow way over the wide way; a whole circle has 1/64. */
#define ROUND_ENOUGH 2e-3

static Point mean_of(const Moments *m) {
    return (Point){m->x / m->n, m->y / m->n};
}

Primitive moments_line(const Moments *m) {
    const Point mean = mean_of(m);
    const double xx = m->xx - m->x * mean.x;
    const double yy = m->yy - m->y * mean.y;
    const Point doubled = {xx - yy, 2 * (m->xy - m->x * mean.y)}; /* at twice the line's angle */
    const double spread = point_length(doubled);
    const Point tangent = doubled.x >= 0 ? (Point){doubled.x + spread, doubled.y}
                                         : (Point){doubled.y, spread - doubled.x};
    return (Primitive){mean, spread > 0 ? point_unit(tangent) : (Point){1, 0}, 0,
                       greater((xx + yy - spread) / 2, 0)};
}

/* The means, about the centroid, with z less its own mean. */
static Moments central(const Moments *m) {
    const Point c = mean_of(m);
    const double cc = point_dot(c, c);
    const double xx = m->xx / m->n - c.x * c.x;
    const double xy = m->xy / m->n - c.x * c.y;
    const double yy = m->yy / m->n - c.y * c.y;
    const double z = xx + yy + cc;
    const Point raw = {m->xz / m->n - c.x * z, m->yz / m->n - c.y * z};
    const Point shift = {2 * (xx * c.x + xy * c.y), 2 * (xy * c.x + yy * c.y)};
    const double zz = m->zz / m->n - z * z - 4 * point_dot(c, raw) + 2 * point_dot(c, shift);
    return (Moments){m->n, c.x, c.y, xx, xy, yy, raw.x - shift.x, raw.y - shift.y, zz};
}

/* For points well round a circle, where z hardly varies and cannot be eliminated. */
static Primitive circle_by_centre(const Moments *c, double root, double minor) {
    const Point offset = {(c->xz * (c->yy - root) - c->yz * c->xy) / (2 * minor),
                          (c->yz * (c->xx - root) - c->xz * c->xy) / (2 * minor)};
    const double radius = sqrt(point_dot(offset, offset) + c->xx + c->yy);
    return (Primitive){
        {c->x + offset.x + radius, c->y + offset.y}, {0, 1}, 1 / radius, greater(root, 0) * c->n};
}

/* Minimises the mean of (A z + B x + C y)^2 over its mean squared gradient: the least root of a
 * cubic, which Newton's method reaches from zero. */
Primitive moments_circle(const Moments *m) {
    const Moments c = central(m);
    const double weight = 4 * (c.xx + c.yy);
    double root = 0;
    for (int step = 0; step < NEWTON_STEPS; step++) {
        const double xx = c.xx - root;
        const double yy = c.yy - root;
        const double zz = c.zz - weight * root;
        const double minor = xx * yy - square(c.xy);
        const double value =
            zz * minor - square(c.xz) * yy - square(c.yz) * xx + 2 * c.xz * c.yz * c.xy;
        const double slope = -weight * minor - zz * (xx + yy) + square(c.xz) + square(c.yz);
        root -= slope < 0 ? value / slope : 0;
    }
    const double minor = (c.xx - root) * (c.yy - root) - square(c.xy);
    if (minor > ROUND_ENOUGH * square(weight))
        return circle_by_centre(&c, root, minor);
    const double zz = c.zz - weight * root;
    if (!(zz > 0))
        return moments_line(m);
    /* With A eliminated, (B, C) is perpendicular to both rows of a singular 2 by 2 matrix. */
    const double xy = c.xy - c.xz * c.yz / zz;
    const Point rows[2] = {{c.xx - root - square(c.xz) / zz, xy},
                           {xy, c.yy - root - square(c.yz) / zz}};
    const Point row =
        point_unit(point_dot(rows[0], rows[0]) > point_dot(rows[1], rows[1]) ? rows[0] : rows[1]);
    const Point normal = point_is_zero(row) ? (Point){0, 1} : point_perpendicular(row);
    const double a = -(c.xz * normal.x + c.yz * normal.y) / zz;
    const double gradient = sqrt(1 + weight * a * a);
    const double offset = a * weight / 2 / (1 + gradient);
    return (Primitive){point_step((Point){c.x, c.y}, normal, offset),
                       point_scale(point_perpendicular(normal), -1), -2 * a / gradient,
                       greater(root, 0) * m->n};
}

Primitive primitive_near(const Primitive *primitive, Point p) {
    const Point heading = primitive_heading(primitive, p);
    Primitive near = *primitive;
    near.tangent = point_is_zero(heading) ? near.tangent : point_unit(heading);
    near.at = point_step(p, point_perpendicular(near.tangent), -primitive_offset(primitive, p));
    return near;
}

Primitive primitive_directed(const Primitive *primitive, Point p, Point travel) {
    const Primitive near = primitive_near(primitive, p);
    if (point_dot(near.tangent, travel) >= 0)
        return near;
    return (Primitive){near.at, point_scale(near.tangent, -1), -near.curvature, near.error};
}
