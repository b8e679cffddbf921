#include "engine/geom/canonical.h"

enum { TIE_BREAKERS = 6 };

Point polyline_mean(const Polyline *line) {
    Point sum = {0, 0};
    for (uint32_t i = 0; i < line->count; i++)
        sum = point_add(sum, point_sub(line->vertices[i].at, line->vertices->at));
    return point_step(line->vertices->at, sum, 1.0 / line->count);
}

/* Positive if `a` is further out, negative if `b` is; zero if only arithmetic could part them. */
static int compare_reach(Point a, Point b, Point mean) {
    const double own = point_distance_squared(a, mean);
    const double other = point_distance_squared(b, mean);
    return (own > other * (1 + 1e-8)) - (other > own * (1 + 1e-8));
}

/* Where symmetry leaves the choice open. */
static bool is_before(Point a, Point b) {
    return a.x > b.x || (a.x == b.x && a.y < b.y);
}

static void reverse(Polyline *line, uint32_t first, uint32_t end) {
    for (; first + 1 < end; first++, end--) {
        const Vertex vertex = line->vertices[first];
        line->vertices[first] = line->vertices[end - 1];
        line->vertices[end - 1] = vertex;
        if (line->normals) {
            const double normal = line->normals[first];
            line->normals[first] = line->normals[end - 1];
            line->normals[end - 1] = normal;
        }
    }
}

void polyline_reorder(Polyline *line, uint32_t start, bool reversed) {
    if (line->closed && start > 0) {
        reverse(line, 0, start);
        reverse(line, start, line->count);
        reverse(line, 0, line->count);
    }
    if (!reversed)
        return;
    reverse(line, line->closed, line->count);
    const Point lead_in = line->lead_in;
    line->lead_in = point_scale(line->lead_out, -1);
    line->lead_out = point_scale(lead_in, -1);
}

/* Twice the area that the line goes round, seen from `mean`; zero if only arithmetic gives it one.
 */
static double sweep_of(const Polyline *line, Point mean) {
    double sweep = 0;
    double scale = 0;
    for (uint32_t i = 0; i < polyline_edges(line); i++) {
        const double part =
            point_cross(point_sub(polyline_point(line, i), mean), polyline_edge(line, i));
        sweep += part;
        scale += fabs(part);
    }
    return fabs(sweep) > 1e-8 * scale ? sweep : 0;
}

/* Compares two walks along the line by how far out they go. */
static int compare_walks(const Polyline *line, size_t a, size_t b, ptrdiff_t way_of_b, Point mean) {
    int order = 0;
    for (size_t i = 0; order == 0 && i < size_min(line->count, TIE_BREAKERS); i++)
        order = compare_reach(polyline_point(line, a + i),
                              polyline_point(line, b + line->count + (size_t)way_of_b * i), mean);
    const Point p = polyline_point(line, a);
    const Point q = polyline_point(line, b);
    return order != 0 ? order : is_before(p, q) - is_before(q, p);
}

/* The vertex that is furthest out. On a circle only rounding would say which, so it is the
 * rightmost. */
static uint32_t start_of(const Polyline *loop, Point mean) {
    uint32_t furthest = 0;
    uint32_t rightmost = 0;
    double nearest = point_distance_squared(loop->vertices->at, mean);
    for (uint32_t i = 1; i < loop->count; i++) {
        furthest = compare_walks(loop, i, furthest, 1, mean) > 0 ? i : furthest;
        rightmost = is_before(loop->vertices[i].at, loop->vertices[rightmost].at) ? i : rightmost;
        nearest = lesser(nearest, point_distance_squared(loop->vertices[i].at, mean));
    }
    return nearest > 0.999 * point_distance_squared(loop->vertices[furthest].at, mean) ? rightmost
                                                                                       : furthest;
}

bool polyline_make_canonical(Polyline *line) {
    const Point mean = polyline_mean(line);
    const double sweep = sweep_of(line, mean);
    const bool reversed =
        sweep != 0 ? sweep < 0
                   : !line->closed && compare_walks(line, 0, line->count - 1, -1, mean) < 0;
    polyline_reorder(line, 0, reversed);
    polyline_reorder(line, line->closed ? start_of(line, mean) : 0, false);
    return reversed;
}
