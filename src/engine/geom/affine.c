#include "engine/geom/affine.h"

Affine affine_translation(Point offset) {
    return (Affine){1, 0, 0, 1, offset.x, offset.y};
}

Affine affine_scaling(double x, double y) {
    return (Affine){x, 0, 0, y, 0, 0};
}

Affine affine_rotation(double angle) {
    const Point x = point_from_angle(angle);
    return (Affine){x.x, x.y, -x.y, x.x, 0, 0};
}

Affine affine_about(Affine map, Point pivot) {
    return affine_compose(affine_translation(pivot),
                          affine_compose(map, affine_translation(point_scale(pivot, -1))));
}

Affine affine_mirror(Point pivot, Point axis) {
    const Point twice = point_times(axis, axis);
    return affine_about((Affine){twice.x, twice.y, twice.y, -twice.x, 0, 0}, pivot);
}

Affine affine_compose(Affine outer, Affine inner) {
    const Point x = affine_vector(&outer, (Point){inner.a, inner.b});
    const Point y = affine_vector(&outer, (Point){inner.c, inner.d});
    const Point origin = affine_point(&outer, (Point){inner.e, inner.f});
    return (Affine){x.x, x.y, y.x, y.y, origin.x, origin.y};
}

bool affine_is_regular(const Affine *map) {
    const double size = square(map->a) + square(map->b) + square(map->c) + square(map->d);
    return isfinite(size + map->e + map->f) && size > 1e-100 &&
           fabs(affine_determinant(map)) > 1e-13 * size;
}

Affine affine_inverse(const Affine *map) {
    const double k = 1 / affine_determinant(map);
    const Affine linear = {map->d * k, -map->b * k, -map->c * k, map->a * k, 0, 0};
    return affine_compose(linear, affine_translation((Point){-map->e, -map->f}));
}

Point affine_normal(const Affine *map, Point normal) {
    const Point tangent = affine_vector(map, point_perpendicular(normal));
    return point_scale(point_perpendicular(tangent), affine_determinant(map) > 0 ? -1 : 1);
}

Stretch affine_stretch(const Affine *map) {
    /* Any such map is z -> turn * z + mirror * conj(z). */
    const Point turn = {(map->a + map->d) / 2, (map->b - map->c) / 2};
    const Point mirror = {(map->a - map->d) / 2, (map->b + map->c) / 2};
    const double p = point_length(turn);
    const double q = point_length(mirror);
    if (lesser(p, q) <= 1e-12 * greater(p, q))
        return (Stretch){p + q, p + q, 0};
    return (Stretch){p + q, fabs(p - q), point_angle(point_times(turn, mirror)) / 2};
}
