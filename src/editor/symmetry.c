#include "editor/symmetry.h"

#include "engine/geom/mirrors.h"

/* As a share of the cage's width plus height. */
#define SAME_PLACE 1e-4

/* In the shape's coordinates: how far rounding may have put a dot from its partner's image. */
static double reach_of(const Cage *cage) {
    const Box box = cage_box(cage, &(Affine){1, 0, 0, 1, 0, 0});
    const double digit = pow(10, -cage->shape.decimals);
    return clamp(2 * digit, SAME_PLACE * box_extent(&box), 20 * SAME_PLACE * box_extent(&box));
}

static size_t nearest_dot(const Cage *cage, Point p) {
    const Dot *dots = cage->dots.items;
    size_t nearest = 0;
    for (size_t i = 1; i < cage->dots.count; i++)
        if (point_distance_squared(dots[i].at, p) < point_distance_squared(dots[nearest].at, p))
            nearest = i;
    return nearest;
}

bool symmetry_pair(Cage *cage) {
    if (!cage_is_symmetric(cage))
        return true;
    const Affine mirror = cage_mirror(cage);
    const double reach = reach_of(cage);
    Dot *dots = cage->dots.items;
    bool paired = true;
    for (size_t i = 0; paired && i < cage->dots.count; i++) {
        const Point image = affine_point(&mirror, dots[i].at);
        /* Partners run the other way, which also tells two dots at one place apart. */
        const size_t likely =
            dots[i].starts ? i : cage_neighbour(cage, dots[i - 1].partner, WAY_BACK);
        dots[i].partner =
            point_distance(dots[likely].at, image) <= reach ? likely : nearest_dot(cage, image);
        dots[i].is_left = point_cross(point_sub(cage->axis[1], cage->axis[0]),
                                      point_sub(dots[i].at, cage->axis[0])) > 0;
        paired = point_distance(dots[dots[i].partner].at, image) <= reach;
    }
    for (size_t i = 0; paired && i < cage->dots.count; i++)
        paired = dots[dots[i].partner].partner == i;
    cage->axis[1] = cage->axis[paired];
    return paired;
}

bool symmetry_find(Cage *cage) {
    const Affine *to_page = &cage->shape.to_page;
    const Strip strip = cage_strip(cage, 0);
    const Polyline line = {.vertices = calloc(strip.last + 1, sizeof(Vertex)),
                           .count = (uint32_t)strip.last + 1,
                           .closed = strip.loop};
    if (!line.vertices)
        return false;
    for (size_t i = 0; i <= strip.last; i++)
        line.vertices[i].at = affine_point(to_page, cage->dots.items[i].at);
    const Mirrors mirrors = polyline_mirrors(&line, reach_of(cage) * affine_stretch(to_page).major);
    const Affine from_page = affine_inverse(to_page);
    const Box box = polyline_box(&line);
    for (int i = 0; mirrors.count > 0 && i < 2; i++)
        cage->axis[i] = affine_point(
            &from_page, point_step(mirrors.of->pivot, mirrors.of->axis, i * box_extent(&box)));
    free(line.vertices);
    symmetry_pair(cage);
    return true;
}

Point symmetry_allow(const Cage *cage, size_t dot, Point to) {
    if (!cage_is_symmetric(cage) || cage->dots.items[dot].partner != dot)
        return to;
    const Affine mirror = cage_mirror(cage);
    return point_mix(to, affine_point(&mirror, to), 0.5);
}

void symmetry_follow(Cage *cage, size_t dot) {
    if (!cage_is_symmetric(cage))
        return;
    const Affine mirror = cage_mirror(cage);
    const Dot own = cage->dots.items[dot];
    Dot *partner = &cage->dots.items[own.partner];
    const bool on_axis = own.partner == dot;
    cage_move_dot(cage, own.partner,
                  on_axis ? symmetry_allow(cage, dot, own.at) : affine_point(&mirror, own.at));
    /* On the axis only one normal is symmetric, and that is the inferred one. */
    partner->hint = on_axis && own.hint == HINT_NORMAL ? HINT_NONE : own.hint;
    partner->normal = point_unit(affine_normal(&mirror, own.normal));
}

size_t symmetry_insert(Cage *cage, size_t dot, Point at) {
    if (!cage_is_symmetric(cage))
        return cage_insert(cage, dot, WAY_ON, at) ? dot + 1 : SIZE_MAX;
    const Affine mirror = cage_mirror(cage);
    const Point image = affine_point(&mirror, at);
    const size_t own = cage->dots.items[dot].partner;
    const size_t next = cage->dots.items[cage_neighbour(cage, dot, WAY_ON)].partner;
    const size_t other = cage_neighbour(cage, own, WAY_ON) == next ? own : next;
    const bool ok = other == dot ? cage_insert(cage, dot, WAY_ON, point_mix(at, image, 0.5))
                                 : cage_insert(cage, other, WAY_ON, image) &&
                                       cage_insert(cage, dot + (other < dot), WAY_ON, at);
    symmetry_pair(cage);
    return ok ? dot + (other < dot) + 1 : SIZE_MAX;
}
