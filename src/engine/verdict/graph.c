#include "engine/verdict/graph.h"

/* A loop must also have an edge along an axis, as an area chart has for its sides or its base, or
 * else even steps. */
static Graph graph_along(const Polyline *line, Point axis, double noise) {
    int changes = line->closed ? 0 : 2;
    size_t even = 0;
    double last = 0;
    bool has_side = !line->closed;
    for (uint32_t i = 0; i < polyline_edges(line); i++) {
        const Point step = point_along(polyline_edge(line, i), axis);
        has_side = has_side || lesser(fabs(step.x), fabs(step.y)) <= noise;
        if (fabs(step.x) <= noise)
            continue;
        changes += step.x * last < 0;
        even += fabs(step.x - last) <= lesser(2 * noise, fabs(last) / 20);
        last = step.x;
        if (changes > 2)
            return (Graph){{0, 0}, false};
    }
    const bool is_even = 3 * even >= 2 * (size_t)polyline_edges(line);
    return (Graph){point_scale(axis, has_side || is_even ? copysign(1, last) : 0), is_even};
}

Graph graph_of(const Polyline *line, double noise) {
    const Graph across = graph_along(line, (Point){1, 0}, noise);
    const Graph down = across.even ? across : graph_along(line, (Point){0, 1}, noise);
    return down.even || point_is_zero(across.axis) ? down : across;
}

bool knot_is_plotted(const Knot *k, double noise, const Model *model) {
    if (k[-2].no_edge || k[1].no_edge)
        return false;
    Point bends[3];
    Point most = {0, 0};
    for (int i = 0; i < 3; i++) {
        bends[i] = point_sub(knot_edge(k + i - 1), knot_edge(k + i - 2));
        most = (Point){greater(most.x, fabs(bends[i].x)), greater(most.y, fabs(bends[i].y))};
    }
    const Point fourth = point_step(point_add(bends[0], bends[2]), bends[1], -2);
    return lesser(most.x, most.y) < 2 * noise &&
           point_length(fourth) < model->graph_smoothness * greater(most.x, most.y) + 4 * noise;
}

bool knot_is_datum(const Knot *k, double noise, const Model *model) {
    const Point bend = point_sub(knot_edge(k), knot_edge(k - 1));
    return !k->no_edge && !k[-1].no_edge && lesser(fabs(bend.x), fabs(bend.y)) < 2 * noise &&
           greater(fabs(bend.x), fabs(bend.y)) > 2 * model->clear_bend * noise;
}
