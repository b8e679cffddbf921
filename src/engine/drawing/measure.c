#include "engine/drawing/measure.h"

/* A shape of up to this many times its largest subpath is one design, as an icon of dots is. */
#define PARTS_ACROSS 8.0

static Point farthest_vertex(const Shape *shape, PathPlace first, size_t end_verb, Point from) {
    const Path *path = &shape->path;
    Point farthest = from;
    double most = 0;
    for (size_t verb = first.verb, end = first.point; verb < end_verb; verb++) {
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

/* Nearly the greatest distance between vertices, which no rotation changes. */
static double size_of_verbs(const Shape *shape, PathPlace first, size_t end_verb) {
    const Path *path = &shape->path;
    Point sum = {0, 0};
    double count = 0;
    for (size_t verb = first.verb, end = first.point; verb < end_verb; verb++) {
        end += verb_points(path->verbs.items[verb]);
        const double weight = path->verbs.items[verb] != VERB_CLOSE;
        sum = point_step(sum, path->points.items[end - 1], weight);
        count += weight;
    }
    const Point one_end = farthest_vertex(shape, first, end_verb, point_scale(sum, 1 / count));
    const Point across = point_sub(farthest_vertex(shape, first, end_verb, one_end), one_end);
    return point_length(affine_vector(&shape->to_page, across));
}

static double largest_subpath(const Shape *shape) {
    double largest = 0;
    for (PathPlace move = {0, 0};
         move.verb < shape->path.verbs.count && PARTS_ACROSS * largest < shape->extent;) {
        const PathPlace end = path_subpath_end(&shape->path, move);
        const bool is_all = end.verb - move.verb == shape->path.verbs.count;
        largest = is_all ? shape->extent : greater(largest, size_of_verbs(shape, move, end.verb));
        move = end;
    }
    return largest;
}

void shape_measure(Shape *shape) {
    shape->extent = size_of_verbs(shape, (PathPlace){0, 0}, shape->path.verbs.count);
    const double part = largest_subpath(shape);
    shape->size = part > 0 && PARTS_ACROSS * part < shape->extent ? part : shape->extent;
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
    shape->extent = greater(shape->extent, shape->size);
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
