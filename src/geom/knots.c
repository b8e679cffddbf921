#include "geom/knots.h"

bool knots_reserve(Knots *knots, size_t count) {
    if (!ARRAY_RESERVE(&knots->store, count + 2 * (size_t)KNOT_MARGIN))
        return false;
    knots->at = knots->store.items + KNOT_MARGIN;
    return true;
}

Knot knot_of_vertex(const Polyline *line, uint32_t vertex) {
    const Vertex *source = &line->vertices[vertex];
    return (Knot){.at = source->at,
                  .vertex = vertex,
                  .hint = source->hint,
                  .straight = source->straight,
                  .node = source->pinned || source->start,
                  .fixed = source->pinned};
}

static void measure_turn(Knot *knot, Point before, double length_before) {
    const Point turn = point_along(knot->direction, before);
    const double span = sqrt(greater(square(length_before) + square(knot->length) +
                                         2 * length_before * knot->length * turn.x,
                                     0));
    knot->turn = point_angle(turn);
    knot->curvature = span > 0 ? 2 * turn.y / span : 0;
}

void knots_measure(Knots *knots, const Polyline *line) {
    Knot *k = knots->at;
    const ptrdiff_t last = knots->count - 1;
    k[knots->count].at = k[0].at;
    for (ptrdiff_t i = 0; i < knots_edges(knots); i++) {
        const Point edge = point_sub(k[i + 1].at, k[i].at);
        k[i].length = point_length(edge);
        k[i].direction = k[i].length > 0 ? point_scale(edge, 1 / k[i].length) : (Point){1, 0};
    }
    for (ptrdiff_t i = 1; i < knots_edges(knots); i++)
        measure_turn(&k[i], k[i - 1].direction, k[i - 1].length);
    if (knots->closed) {
        measure_turn(&k[0], k[last].direction, k[last].length);
    } else {
        k[0].corner = point_is_zero(line->lead_in);
        k[last].corner = point_is_zero(line->lead_out);
        k[last].direction = k[last].corner ? k[last - 1].direction : line->lead_out;
        k[last].length = k[last - 1].length;
        k[last].straight = true;
        measure_turn(&k[0], k[0].corner ? k[0].direction : line->lead_in, 0);
        measure_turn(&k[last], k[last - 1].direction, k[last - 1].length);
    }
    knots_pad(knots);
}

void knots_pad(Knots *knots) {
    Knot *k = knots->at;
    const ptrdiff_t count = knots->count;
    for (ptrdiff_t i = 0; i < KNOT_MARGIN; i++) {
        if (knots->closed) {
            k[count + i] = k[i];
            k[-1 - i] = k[count - 1 - i];
        } else {
            k[-1 - i] = (Knot){.at = k[0].at, .length = k[0].length};
            k[count + i] = (Knot){.at = k[count - 1].at, .length = k[count - 1].length};
            k[-1 - i].corner = k[-1 - i].straight = true;
            k[count + i].corner = k[count + i].straight = true;
        }
    }
}

static void mirror(Knot *first, Knot *last) {
    for (; first < last; first++, last--) {
        const Knot kept = *first;
        *first = *last;
        *last = kept;
    }
}

void knots_rotate(Knots *knots, ptrdiff_t first, uint32_t vertex_count) {
    Knot *k = knots->at;
    if (first > 0) {
        for (ptrdiff_t i = 0; i < first; i++)
            k[i].vertex += vertex_count;
        mirror(k, k + first - 1);
        mirror(k + first, k + knots->count - 1);
        mirror(k, k + knots->count - 1);
    }
    knots_pad(knots);
    k[knots->count].vertex += vertex_count;
}

void knots_free(Knots *knots) {
    ARRAY_FREE(&knots->store);
}
