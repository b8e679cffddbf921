#include "denoise/cuts.h"

#include "restore/facets.h"

enum { ROW = 3 }; /* equal facets that prove a circle */

double cut_bulge_from(const Polyline *line, uint32_t vertex, ptrdiff_t way, double noise) {
    const ptrdiff_t far = (ptrdiff_t)vertex + way * (ROW + 1);
    if (line->closed ? line->count < ROW + 3 : far < 0 || far >= line->count)
        return 0;
    Point edges[ROW + 1]; /* toward the vertex, its own last */
    for (ptrdiff_t i = 0; i <= ROW; i++)
        edges[i] = point_sub(polyline_point(line, (size_t)(line->count + far - way * (i + 1))),
                             polyline_point(line, (size_t)(line->count + far - way * i)));
    const double squared = point_dot(edges[1], edges[1]);
    if (point_dot(edges[ROW], edges[ROW]) > squared)
        return 0;
    /* Each facet is the one before it, turned by this. */
    const Point rotation =
        point_unit(point_add(point_along(edges[1], edges[0]), point_along(edges[2], edges[1])));
    const double blur = square(3 * noise);
    if (point_distance_squared(point_times(edges[0], rotation), edges[1]) > blur ||
        point_distance_squared(point_times(edges[1], rotation), edges[2]) > blur)
        return 0;
    const double length = sqrt(squared);
    const Point own = point_along(edges[ROW], point_unit(point_times(edges[ROW - 1], rotation)));
    const double turn = fabs(point_angle(rotation));
    /* How far the circle is from the facet there: a vertex must be clearly nearer to the facet. */
    const double gap = own.x * (length - own.x) * turn / (2 * length);
    const bool is_cut = fabs(own.y) < lesser(3 * noise, gap / 2) && gap > noise;
    return is_cut && turn < ROUND_TURN && turn * length > 4 * noise && length > 20 * noise
               ? turn * length / 8
               : 0;
}

double cut_bulge(const Polyline *line, uint32_t vertex, double noise) {
    if (!line->closed && (vertex == 0 || vertex + 1 == line->count))
        return 0;
    return greater(cut_bulge_from(line, vertex, 1, noise), cut_bulge_from(line, vertex, -1, noise));
}

double cuts_greatest_bulge(const Polyline *line, double noise) {
    double greatest = 0;
    for (uint32_t i = 0; i < line->count; i++) {
        const Point turn =
            point_along(polyline_edge(line, i), polyline_edge(line, i + line->count - 1));
        if (fabs(turn.y) > 0.3 * turn.x)
            greatest = greater(greatest, cut_bulge(line, i, noise));
    }
    return greatest;
}
