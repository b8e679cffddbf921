#include "refine/normals.h"

/* Rounding in the file must not decide which way an edge between opposite normals bulges. */
#define OPPOSITE (PI - 1e-6)

void normals_naive(Knots *knots) {
    for (Knot *k = knots->at; k <= knots->at + knots_edges(knots); k++) {
        const double share = k[-1].straight ? 0
                             : k->straight  ? 1
                                            : k[-1].length / (k[-1].length + k->length);
        k[-1].arrive = k->corner ? 0 : k->turn * share;
        k->leave = k->corner ? 0 : k->turn * (1 - share);
    }
    knots_pad(knots);
}

Point normal_between(Point in, Point out) {
    const double share = point_length(in) / (point_length(in) + point_length(out));
    const Point tangent = point_is_zero(in)    ? out
                          : point_is_zero(out) ? in
                                               : point_rotate(in, share * point_turn(in, out));
    return point_scale(point_perpendicular(point_unit(tangent)), -1);
}

/* The angle from the given normal to the one that the knot has so far. */
static double offset_from_given(const Knot *k, const Polyline *line, double side) {
    const double own = point_angle(k->direction) - k->leave - side * PI / 2;
    return angle_wrap(own - line->normals[polyline_wrap(line, k->vertex)]);
}

static double side_of_most(const Knots *knots, const Polyline *line) {
    double votes = 0;
    for (const Knot *k = knots->at; k < knots->at + knots->count; k++) {
        if (k->hint == HINT_NORMAL) {
            const double agreement = cos(offset_from_given(k, line, 1));
            /* The small second term settles a tie. */
            votes += (agreement > 0 ? 1 : -1) + agreement / (double)(2 * knots->count);
        }
    }
    return votes >= 0 ? 1 : -1;
}

bool normals_apply_given(Knots *knots, const Polyline *line) {
    Knot *k = knots->at;
    if (!line->normals)
        return false;
    const double side = side_of_most(knots, line);
    for (ptrdiff_t i = 0; i < knots->count; i++) {
        if (k[i].hint != HINT_NORMAL)
            continue;
        const double offset = offset_from_given(&k[i], line, side);
        k[i].leave += offset;
        k[i == 0 && knots->closed ? knots->count - 1 : i - 1].arrive -= offset;
    }
    bool opposite = false;
    for (ptrdiff_t i = 0; i < knots_edges(knots); i++) {
        const double turn = k[i].leave + k[i].arrive;
        k[i].arrive += angle_wrap(turn) - turn;
        if (!k[i].straight && fabs(angle_wrap(turn)) > OPPOSITE) {
            opposite = opposite || k[i].hint == HINT_NORMAL || k[i + 1].hint == HINT_NORMAL;
            k[i].straight = k[i].corner = true;
            k[(i + 1) % knots->count].corner = true;
        }
    }
    knots_pad(knots);
    return opposite;
}
