#include "engine/subdivide/normals.h"

/* Rounding in the file must not decide which way an edge between opposite normals bulges. */
#define OPPOSITE (PI - 1e-6)

bool normals_naive(const Knots *knots, const Roles *roles, Arena *arena, Bends *naive) {
    if (!bends_new(knots, arena, naive))
        return false;
    for (const Knot *k = knots->at; k < knots_end(knots); k++) {
        if (roles->of[k->slot].corner)
            continue;
        const double share = roles->of[k[-1].slot].straight ? 0
                             : roles->of[k->slot].straight
                                 ? 1
                                 : k[-1].length / (k[-1].length + k->length);
        naive->of[k[-1].slot].arrive = k->turn * share;
        naive->of[k->slot].leave = k->turn * (1 - share);
    }
    return true;
}

Point normal_between(Point in, Point out) {
    const double share = point_length(in) / (point_length(in) + point_length(out));
    const Point tangent = point_is_zero(in)    ? out
                          : point_is_zero(out) ? in
                                               : point_rotate(in, share * point_turn(in, out));
    return point_scale(point_perpendicular(point_unit(tangent)), -1);
}

/* The angle from the given normal to the one that the knot has so far. */
static double offset_from_given(const Knots *knots, const Bends *bends, const Knot *k,
                                double side) {
    const double own = point_angle(k->direction) - bends->of[k->slot].leave - side * PI / 2;
    return angle_wrap(own - knots->line->normals[k->vertex]);
}

static double side_of_most(const Knots *knots, const Bends *bends) {
    double votes = 0;
    for (const Knot *k = knots->at; k < knots_end(knots); k++) {
        if (k->hint == HINT_NORMAL) {
            const double agreement = cos(offset_from_given(knots, bends, k, 1));
            /* The small second term settles a tie. */
            votes += (agreement > 0 ? 1 : -1) + agreement / (double)(2 * knots->count);
        }
    }
    return votes >= 0 ? 1 : -1;
}

static bool copy(const Knots *knots, const Normals *from, Arena *arena, Normals *to) {
    to->has_opposites = from->has_opposites;
    return roles_copy(knots, &from->roles, arena, &to->roles) &&
           bends_copy(knots, &from->bends, arena, &to->bends);
}

bool normals_with_given(const Knots *knots, const Normals *inferred, Arena *arena, Normals *given) {
    *given = *inferred;
    if (!knots->line->normals)
        return true;
    if (!copy(knots, inferred, arena, given))
        return false;
    const double side = side_of_most(knots, &inferred->bends);
    for (const Knot *k = knots->at; k < knots_end(knots); k++) {
        if (k->hint != HINT_NORMAL)
            continue;
        const double offset = offset_from_given(knots, &inferred->bends, k, side);
        given->bends.of[k->slot].leave += offset;
        given->bends.of[k[-1].slot].arrive -= offset;
    }
    for (const Knot *k = knots->at; k < knots->at + knots_edges(knots); k++) {
        Bend *bend = &given->bends.of[k->slot];
        Role *role = &given->roles.of[k->slot];
        const double turn = bend->leave + bend->arrive;
        bend->arrive += angle_wrap(turn) - turn;
        if (!role->straight && fabs(angle_wrap(turn)) > OPPOSITE) {
            given->has_opposites |= k->hint == HINT_NORMAL || k[1].hint == HINT_NORMAL;
            role->straight = role->corner = given->roles.of[k[1].slot].corner = true;
        }
    }
    return true;
}

bool normals_one_arc_each(const Knots *knots, const Normals *normals, Arena *arena, Normals *arcs) {
    if (!roles_copy(knots, &normals->roles, arena, &arcs->roles) ||
        !bends_new(knots, arena, &arcs->bends))
        return false;
    arcs->has_opposites = normals->has_opposites;
    Bend *bends = arcs->bends.of;
    for (ptrdiff_t i = 0; i < knots_edges(knots); i++) {
        const Bend *own = &normals->bends.of[i];
        if (!normals->roles.of[i].straight)
            bends[i].leave = bends[i].arrive = (own->leave + own->arrive) / 2;
    }
    for (const Knot *k = knots->at; k < knots_end(knots); k++) {
        const double leave = (k->no_edge ? normals->bends.of : bends)[k->slot].leave;
        arcs->roles.of[k->slot].corner |= fabs(k->turn - leave - bends[k[-1].slot].arrive) > 1e-4;
    }
    return true;
}
