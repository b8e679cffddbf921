#include "formats/request/sketch.h"

#include "engine/geom/reshape.h"
#include "engine/pipeline/summary.h"
#include "formats/syntax/number.h"
#include "formats/syntax/path_data.h"

/* As a share of the shape's size. */
#define DIGIT 1e-5

/* A line of no length with round caps is a dot. */
static void add_dot(Text *text, Point at, int decimals) {
    text_add_string(text, "M");
    text_add_point(text, at, decimals);
    text_add_string(text, "h0");
}

static void add_ends(Text *text, const Path *path, int decimals) {
    for (PathPlace move = {0, 0}, end; move.verb < path->verbs.count; move = end) {
        end = path_subpath_end(path, move);
        const Point first = path->points.items[move.point];
        const Point last = path->points.items[end.point - 1];
        if (path->verbs.items[end.verb - 1] != VERB_CLOSE &&
            point_distance(first, last) > pow(10, -decimals)) {
            add_dot(text, first, decimals);
            add_dot(text, last, decimals);
        }
    }
}

void sketch_add(Text *sketches, const Shape *shape, const Affine *to_view, uint32_t place) {
    const Path *given = shape->given ? shape->given : &shape->path;
    const Affine from_page = affine_compose(*to_view, affine_inverse(&shape->to_page));
    if (given->verbs.count < 2 || !(shape->size > 0) || !affine_is_regular(&from_page))
        return;
    const int decimals = decimals_for(DIGIT * shape->size * affine_stretch(&from_page).major);
    Path path = {0};
    Points corners = {0};
    sketches->failed |= !shape_corners(shape, &corners) ||
                        !path_append(&path, given, (PathPlace){0, 0}, path_end(given));
    if (!sketches->failed) {
        path_transform(&path, to_view);
        text_format(sketches, "%s{\"place\":%u,\"outline\":\"", sketches->count > 0 ? "," : "",
                    place);
        path_data_write(sketches, &path, decimals);
        text_add_string(sketches, "\",\"corners\":\"");
        for (size_t i = 0; i < corners.count; i++)
            add_dot(sketches, affine_point(&from_page, corners.items[i]), decimals);
        text_add_string(sketches, "\",\"ends\":\"");
        add_ends(sketches, &path, decimals);
        text_add_string(sketches, "\"}");
    }
    ARRAY_FREE(&corners);
    path_free(&path);
}
