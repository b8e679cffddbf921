#include "engine/denoise/cracks.h"

/* In pixels, from its first crack to its last. */
#define SHORTEST_SIDE 2.5

/* Cracks in a row are a whole pixel apart along an axis; round a corner they are half a diagonal.
 */
static bool in_a_row(const Observation *a, const Observation *b, Point axis, double pixel) {
    const Point step = point_along(point_sub(b->at, a->at), axis);
    return lesser(fabs(step.x), fabs(step.y)) < pixel / 4;
}

/* The axis of the pixels that is across the edge under the observation, or nearer to being so. */
static Point across_edge(const Polyline *line, const Observation *seen, Point axis) {
    const Point edge = point_along(polyline_edge(line, seen->vertex), axis);
    return fabs(edge.x) > fabs(edge.y) ? point_perpendicular(axis) : axis;
}

static void set_leeway(Observation *seen, Point across, double pixel) {
    seen->leeway[0] = (float)(across.x * pixel / 2);
    seen->leeway[1] = (float)(across.y * pixel / 2);
}

/* In an outline from marching squares, each diagonal step goes from one kind of crack to the other.
 */
static void set_alternating(Observation *seen, size_t count, const Polyline *line, Point axis,
                            double pixel) {
    size_t first = 0;
    while (first + 1 < count && !in_a_row(&seen[first], &seen[first + 1], axis, pixel))
        first++;
    Point across = across_edge(line, &seen[first], axis);
    across = first % 2 == 1 ? point_perpendicular(across) : across;
    for (size_t i = 0; i < count; i++) {
        set_leeway(&seen[i], across, pixel);
        if (i + 1 < count && !in_a_row(&seen[i], &seen[i + 1], axis, pixel) &&
            point_distance(seen[i].at, seen[i + 1].at) < pixel)
            across = point_perpendicular(across);
        else if (i + 1 < count && in_a_row(&seen[i], &seen[i + 1], axis, pixel))
            across = across_edge(line, &seen[i], axis);
    }
}

typedef struct {
    const Observation *at;
    size_t count;
    bool closed;
    double pixel;
} Cracks;

/* Whether a row that ends at `last` takes one step aside and goes on, as a slope or a curve does.
 * If neither end does, it is the straight side of a stem or a bar. */
static bool steps_on(const Cracks *cracks, ptrdiff_t last, ptrdiff_t way, Point row) {
    const ptrdiff_t count = (ptrdiff_t)cracks->count;
    const ptrdiff_t beyond = last + 2 * way;
    if (!cracks->closed && (beyond < 0 || beyond >= count))
        return false;
    const Point onward =
        point_sub(cracks->at[(beyond + 2 * count) % count].at, cracks->at[last].at);
    return point_dot(onward, point_unit(row)) > 0.75 * cracks->pixel;
}

void cracks_weigh(Observation *seen, size_t count, const Polyline *line, const Noise *noise,
                  const Model *model) {
    const double pixel = noise->spacing;
    const bool marched = pixel > 1.1 * point_length(noise->lattice);
    const Point axis = point_rotate(point_unit(noise->lattice), marched ? PI / 4 : 0);
    for (size_t i = 0; i < count; i++)
        set_leeway(&seen[i], across_edge(line, &seen[i], axis), pixel);
    if (marched)
        set_alternating(seen, count, line, axis, pixel);
    const Cracks cracks = {seen, count, line->closed, pixel};
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && in_a_row(&seen[end - 1], &seen[end], axis, pixel))
            end++;
        const Point row = point_sub(seen[end - 1].at, seen[first].at);
        const double further = point_length(row) / pixel;
        const bool side = further >= SHORTEST_SIDE &&
                          !steps_on(&cracks, (ptrdiff_t)end - 1, 1, row) &&
                          !steps_on(&cracks, (ptrdiff_t)first, -1, point_scale(row, -1));
        for (size_t i = first; i < end; i++) {
            seen[i].weight *=
                (float)(side ? model->side_weight : 1 / (1 + model->row_discount * further));
            seen[i].on_straight = side;
        }
    }
}
