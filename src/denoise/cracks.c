#include "denoise/cracks.h"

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

void cracks_weigh(Observation *seen, size_t count, const Polyline *line, const Noise *noise,
                  const Model *model) {
    const double pixel = noise->spacing;
    const bool marched = pixel > 1.1 * point_length(noise->lattice);
    const Point axis = point_rotate(point_unit(noise->lattice), marched ? PI / 4 : 0);
    for (size_t i = 0; i < count; i++)
        set_leeway(&seen[i], across_edge(line, &seen[i], axis), pixel);
    if (marched)
        set_alternating(seen, count, line, axis, pixel);
    for (size_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && in_a_row(&seen[end - 1], &seen[end], axis, pixel))
            end++;
        const double further = point_distance(seen[first].at, seen[end - 1].at) / pixel;
        for (size_t i = first; i < end; i++)
            seen[i].weight /= (float)(1 + model->row_discount * further);
    }
}
