#include "engine/geom/reshape.h"

void verb_transform(Verb verb, Point *points, const Affine *map) {
    for (uint32_t i = verb == VERB_ARC ? 2 : 0; i < verb_points(verb); i++)
        points[i] = affine_point(map, points[i]);
    if (verb != VERB_ARC)
        return;
    const Arc arc = path_arc(points);
    const Affine ellipse =
        affine_compose(*map, affine_compose(affine_rotation(arc.degrees * DEGREE),
                                            affine_scaling(arc.radii.x, arc.radii.y)));
    const Stretch image = affine_stretch(&ellipse);
    arc_store((Arc){{image.major, image.minor},
                    image.angle / DEGREE,
                    arc.large,
                    arc.positive == (affine_determinant(map) > 0)},
              points);
}

void path_transform(Path *path, const Affine *map) {
    for (PathPlace at = {0, 0}; at.verb < path->verbs.count; at = path_next(path, at))
        verb_transform(path->verbs.items[at.verb], path->points.items + at.point, map);
}

void path_move_node(Path *path, Point from, Point to) {
    const Point shift = point_sub(to, from);
    bool follows = false; /* the verb begins at such a node */
    for (PathPlace at = {0, 0}; at.verb < path->verbs.count; at = path_next(path, at)) {
        const Verb verb = path->verbs.items[at.verb];
        Point *points = path->points.items + at.point;
        if (verb == VERB_CUBIC && follows)
            points[0] = point_add(points[0], shift);
        follows = verb != VERB_CLOSE && point_equal(points[verb_points(verb) - 1], from);
        if (follows)
            points[verb_points(verb) - 1] = to;
        if (follows && verb == VERB_CUBIC)
            points[1] = point_add(points[1], shift);
    }
}
