#include "engine/restore/contour.h"

static const Vertex *vertex_before(const Polyline *line, uint32_t index) {
    return polyline_vertex(line, index + line->count - 1);
}

static bool must_stay(const Polyline *line, uint32_t index) {
    const Vertex *vertex = &line->vertices[index];
    const Point turn =
        point_along(polyline_edge(line, index), polyline_edge(line, index + line->count - 1));
    return vertex->pinned || vertex->hint != HINT_NONE ||
           (!line->closed && (index == 0 || index + 1 == line->count)) ||
           vertex->frame != vertex_before(line, index)->frame ||
           (vertex->frame && fabs(turn.y) > 1e-3 * turn.x);
}

bool contour_knots(const Polyline *line, const Context *context, Knots *knots) {
    const double close = context->model->close_pair * verdict_cell(context->verdict);
    uint32_t *kept = ARENA_NEW(context->arena, uint32_t, line->count);
    size_t count = 0;
    for (uint32_t i = 0; kept && i < line->count; i++) {
        const Point at = line->vertices[i].at;
        const uint32_t next = polyline_wrap(line, i + 1);
        const bool crowded =
            (count > 0 && point_distance(at, line->vertices[kept[count - 1]].at) < close) ||
            (point_distance(at, line->vertices[next].at) < close &&
             (next == 0 || must_stay(line, next)));
        if (must_stay(line, i) || !(crowded || line->vertices[i].frame))
            kept[count++] = i;
    }
    return kept && (count < 4 ? knots_of_all(line, context->arena, knots)
                              : knots_of_some(line, kept, count, context->arena, knots));
}

bool contour_corners(const Knots *knots, Arena *arena, Roles *roles) {
    if (!roles_new(knots, arena, roles))
        return false;
    for (const Knot *k = knots->at; k < knots_end(knots); k++)
        roles->of[k->slot].corner |= k->hint == HINT_CORNER ||
                                     knots->line->vertices[k->vertex].frame ||
                                     vertex_before(knots->line, k->vertex)->frame;
    return true;
}
