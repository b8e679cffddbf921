/* Affine maps, with the entries of SVG's matrix(a b c d e f). */
#ifndef PNSMOOTH_ENGINE_GEOM_AFFINE_H
#define PNSMOOTH_ENGINE_GEOM_AFFINE_H

#include "engine/geom/point.h"

typedef struct {
    double a, b, c, d, e, f;
} Affine;

/* What a map makes of the unit circle. */
typedef struct {
    double major, minor, angle;
} Stretch;

static inline Affine affine_identity(void) {
    return (Affine){1, 0, 0, 1, 0, 0};
}

static inline Point affine_vector(const Affine *map, Point v) {
    return (Point){map->a * v.x + map->c * v.y, map->b * v.x + map->d * v.y};
}

static inline Point affine_point(const Affine *map, Point p) {
    return point_add(affine_vector(map, p), (Point){map->e, map->f});
}

static inline double affine_determinant(const Affine *map) {
    return map->a * map->d - map->b * map->c;
}

Affine affine_translation(Point offset);
Affine affine_scaling(double x, double y);
Affine affine_rotation(double angle);
/* The same map, with `pivot` in place of the origin. */
Affine affine_about(Affine map, Point pivot);
/* In the line through `pivot` along the unit vector `axis`. */
Affine affine_mirror(Point pivot, Point axis);
/* Applies `inner` first. */
Affine affine_compose(Affine outer, Affine inner);
/* False for a map that flattens the plane, or is not finite. */
bool affine_is_regular(const Affine *map);
/* The map must be regular. */
Affine affine_inverse(const Affine *map);
/* The image of a normal: perpendicular to the image of its tangent, and on the same side. */
Point affine_normal(const Affine *map, Point normal);
Stretch affine_stretch(const Affine *map);

#endif
