#include "engine/geom/mirrors.h"

#include "engine/geom/affine.h"
#include "engine/geom/canonical.h"

/* In radians. */
#define SAME_DIRECTION 0.002

enum { MOST_VERTICES = 512 };

static bool has_image(const Polyline *line, const Mirror *mirror, const Affine *map, uint32_t index,
                      double reach) {
    const uint32_t other = mirror_vertex(mirror, line->count, index);
    const Vertex *own = &line->vertices[index];
    return point_distance(affine_point(map, own->at), line->vertices[other].at) <= reach &&
           own->hint == line->vertices[other].hint &&
           (own->hint != HINT_NORMAL || fabs(sin(line->normals[index] + line->normals[other] -
                                                 2 * point_angle(mirror->axis))) < SAME_DIRECTION);
}

/* `far` is the vertex that is furthest from the mean, and so gives the axis best. */
static bool try_mirror(const Polyline *line, uint32_t far, double reach, Mirror *mirror) {
    const Point own = point_sub(line->vertices[far].at, mirror->pivot);
    const Point image =
        point_sub(line->vertices[mirror_vertex(mirror, line->count, far)].at, mirror->pivot);
    if (point_dot(image, image) < square(greater(point_length(own) - reach, 0)))
        return false;
    mirror->axis =
        point_unit(point_dot(own, image) > 0 ? point_add(own, image)
                                             : point_perpendicular(point_sub(own, image)));
    const Affine map = affine_mirror(mirror->pivot, mirror->axis);
    for (uint32_t i = 0; i < line->count; i++)
        if (!has_image(line, mirror, &map, i, reach))
            return false;
    return true;
}

static bool is_square(Point axis) {
    return fabs(axis.x * axis.y) < SAME_DIRECTION;
}

/* Upright comes before level, and that before one through the first vertex. */
static int rank_of(const Mirror *mirror) {
    return is_square(mirror->axis) ? 2 + (fabs(mirror->axis.y) > 0.5) : mirror->sum == 0;
}

Mirrors polyline_mirrors(const Polyline *line, double reach) {
    Mirrors found = {.count = 0};
    if (line->count < 3 || line->count > MOST_VERTICES)
        return found;
    const Point mean = polyline_mean(line);
    uint32_t far = 0;
    for (uint32_t i = 1; i < line->count; i++)
        if (point_distance_squared(line->vertices[i].at, mean) >
            point_distance_squared(line->vertices[far].at, mean))
            far = i;
    for (uint32_t sum = line->closed ? 0 : line->count - 1; sum < line->count; sum++) {
        Mirror mirror = {.pivot = mean, .sum = sum};
        if (try_mirror(line, far, reach, &mirror) &&
            (found.count == 0 || rank_of(&mirror) > rank_of(found.of)))
            found = (Mirrors){{mirror}, 1};
    }
    found.of[1].pivot = mean;
    for (uint32_t sum = 0; found.count == 1 && line->closed && sum < line->count; sum++) {
        found.of[1].sum = sum;
        found.count += try_mirror(line, far, reach, &found.of[1]) &&
                       fabs(point_dot(found.of[0].axis, found.of[1].axis)) < SAME_DIRECTION;
    }
    return found;
}

bool mirrors_keep_extremes(const Mirrors *mirrors) {
    return mirrors->count == 0 || is_square(mirrors->of->axis);
}
