#include "smooth/measure.h"

/* Even exact-looking coordinates have usually been through single precision or a font grid. */
#define LEAST_NOISE 1e-5
/* Coordinates rounder than this share of the shape were chosen, not rounded. */
#define MOST_NOISE 7e-3
#define MOST_NOISE_IN_FEW 2e-3
#define MANY_VERTICES 16

static Point farthest_vertex(const Shape *shape, Point from) {
    const Path *path = &shape->path;
    Point farthest = from;
    double most = 0;
    for (size_t verb = 0, end = 0; verb < path->verbs.count; verb++) {
        end += verb_points(path->verbs.items[verb]);
        const Point p = path->points.items[end - 1];
        const Point offset = affine_vector(&shape->to_page, point_sub(p, from));
        if (point_dot(offset, offset) > most) {
            most = point_dot(offset, offset);
            farthest = p;
        }
    }
    return farthest;
}

/* The size is nearly the greatest distance between vertices, which no rotation changes. */
void shape_measure(Shape *shape) {
    const Path *path = &shape->path;
    Point sum = {0, 0};
    double count = 0;
    for (size_t verb = 0, end = 0; verb < path->verbs.count; verb++) {
        end += verb_points(path->verbs.items[verb]);
        const double weight = path->verbs.items[verb] != VERB_CLOSE;
        sum = point_step(sum, path->points.items[end - 1], weight);
        count += weight;
    }
    const Point one_end = farthest_vertex(shape, point_scale(sum, 1 / count));
    const Point across = point_sub(farthest_vertex(shape, one_end), one_end);
    shape->size = point_length(affine_vector(&shape->to_page, across));
    shape->quantum = pow(10, -shape->decimals) * affine_stretch(&shape->to_page).major;
    const double most = count >= MANY_VERTICES ? MOST_NOISE : MOST_NOISE_IN_FEW;
    shape->facets.noise = clamp(shape->quantum, LEAST_NOISE * shape->size, most * shape->size);
}
