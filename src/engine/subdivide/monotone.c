#include "engine/subdivide/monotone.h"

bool monotone_roles(const Knots *knots, const Roles *chosen, Point axis, double noise, Arena *arena,
                    Roles *roles) {
    if (!roles_copy(knots, chosen, arena, roles))
        return false;
    for (const Knot *k = knots->at; k < knots_end(knots); k++) {
        const double before = k[-1].no_edge ? 0 : point_dot(knot_edge(k - 1), axis);
        const double after = k->no_edge ? 0 : point_dot(knot_edge(k), axis);
        roles->of[k->slot].corner |=
            before * after <= 0 || lesser(fabs(before), fabs(after)) <= noise;
        roles->of[k->slot].needed = true;
    }
    return true;
}

/* The edge from `k`, as its step along the axis and its slope. */
typedef struct {
    double step, slope;
} Interval;

static Interval span_of(const Knot *k, Point axis) {
    const Point edge = point_along(point_sub(k[1].at, k->at), axis);
    return (Interval){fabs(edge.x), edge.y / edge.x};
}

/* That of the parabola through three points, held to what keeps both spans monotone. */
static double inner_slope(Interval before, Interval after) {
    const double parabola =
        (before.slope * after.step + after.slope * before.step) / (before.step + after.step);
    const double most = 2 * lesser(fabs(before.slope), fabs(after.slope));
    return before.slope * after.slope > 0 ? clamp(parabola, -most, most) : 0;
}

static double end_slope(Interval own, Interval next) {
    const double parabola =
        own.slope + (own.slope - next.slope) * own.step / (own.step + next.step);
    return clamp(parabola, lesser(0, 2 * own.slope), greater(0, 2 * own.slope));
}

bool monotone_bends(const Knots *knots, const Roles *roles, Point axis, Arena *arena,
                    Bends *bends) {
    if (!bends_new(knots, arena, bends))
        return false;
    for (const Knot *k = knots->at; k < knots->at + knots_edges(knots); k++) {
        if (roles->of[k->slot].straight ||
            (roles->of[k->slot].corner && roles->of[k[1].slot].corner))
            continue;
        const Interval own = span_of(k, axis);
        const double slopes[2] = {
            roles->of[k->slot].corner ? end_slope(own, span_of(k + 1, axis))
                                      : inner_slope(span_of(k - 1, axis), own),
            roles->of[k[1].slot].corner ? end_slope(own, span_of(k - 1, axis))
                                        : inner_slope(own, span_of(k + 1, axis))};
        const Point step = point_scale(axis, point_dot(knot_edge(k), axis));
        const Point velocities[2] = {point_times(step, (Point){1, slopes[0]}),
                                     point_times(step, (Point){1, slopes[1]})};
        Bend *bend = &bends->of[k->slot];
        *bend = bend_between(k, velocities[0], velocities[1]);
        for (int end = 0; end < 2; end++)
            bend->speeds[end] = (float)(point_length(velocities[end]) / k->length);
    }
    return true;
}
