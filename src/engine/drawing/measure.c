#include "engine/drawing/measure.h"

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
}

void shape_measure_curves(Shape *shape) {
    const Path *path = &shape->path;
    for (PathPlace at = {0, 0}; at.verb < path->verbs.count; at = path_next(path, at)) {
        Cubic cubics[MOST_CUBICS_PER_VERB];
        const size_t count =
            verb_is_curve(path->verbs.items[at.verb]) ? path_cubics(path, at, cubics) : 0;
        for (size_t i = 0; i < 4 * count; i++) {
            const Point away =
                point_sub(cubic_at(&cubics[i / 4], (double)(i % 4) / 4), cubics->from);
            shape->size = greater(shape->size, point_length(affine_vector(&shape->to_page, away)));
        }
    }
}

Box shape_node_box(const Shape *shape) {
    const Path *path = &shape->path;
    Box box = box_empty();
    for (size_t verb = 0, end = 0; verb < path->verbs.count; verb++) {
        end += verb_points(path->verbs.items[verb]);
        box = box_with(box, affine_point(&shape->to_page, path->points.items[end - 1]));
    }
    return box;
}
