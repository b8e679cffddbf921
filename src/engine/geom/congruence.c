#include "engine/geom/congruence.h"

#include "engine/geom/canonical.h"

enum { TESTS_PER_VERTEX = 24 };

typedef struct {
    const Polyline *a, *b;
    Point means[2];
    double reach;
    int64_t tests_left;
} Matching;

Spread polyline_spread(const Polyline *line) {
    const Point mean = polyline_mean(line);
    double sum = 0;
    for (uint32_t i = 0; i < line->count; i++)
        sum += point_distance_squared(line->vertices[i].at, mean);
    return (Spread){mean, sqrt(sum / line->count)};
}

static const Vertex *like_of(const Polyline *b, const Congruence *match, uint32_t index) {
    return polyline_vertex(b, match->reversed ? (size_t)match->start + b->count - index
                                              : (size_t)match->start + index);
}

static bool moves_onto(Matching *c, Point turn, double mirror, Congruence *match) {
    Affine *m = &match->motion;
    *m = (Affine){turn.x, turn.y, -mirror * turn.y, mirror * turn.x, 0, 0};
    const Point shift = point_sub(c->means[1], affine_vector(m, c->means[0]));
    m->e = shift.x;
    m->f = shift.y;
    for (uint32_t i = 0; i < c->a->count; i++, c->tests_left--)
        if (!(point_distance_squared(affine_point(m, c->a->vertices[i].at),
                                     like_of(c->b, match, i)->at) <= square(c->reach)))
            return false;
    return true;
}

/* The best turn is the direction of the sum of the products of the two spokes (Procrustes). One
 * that keeps level edges level is tried first. */
static bool fits(Matching *c, Congruence *match) {
    Point turns[2] = {{0, 0}, {0, 0}};
    for (uint32_t i = 0; i < c->a->count; i++, c->tests_left--) {
        const Vertex *own = &c->a->vertices[i];
        const Vertex *like = like_of(c->b, match, i);
        const Point p = point_sub(own->at, c->means[0]);
        const Point q = point_sub(like->at, c->means[1]);
        if (fabs(point_length(p) - point_length(q)) > c->reach || own->hint != like->hint ||
            own->pinned != like->pinned || own->touched != like->touched)
            return false;
        turns[0] = point_add(turns[0], point_along(q, p));
        turns[1] = point_add(turns[1], point_times(q, p));
    }
    const bool mirrored = point_dot(turns[1], turns[1]) > point_dot(turns[0], turns[0]);
    const Point turn = point_unit(turns[mirrored]);
    const Point square_turn = {rint(turn.x), rint(turn.y)};
    return point_length(turn) > 0 && ((square_turn.x * square_turn.y == 0 &&
                                       moves_onto(c, square_turn, mirrored ? -1 : 1, match)) ||
                                      moves_onto(c, turn, mirrored ? -1 : 1, match));
}

bool polylines_congruent(const Polyline *a, Spread of_a, const Polyline *b, Spread of_b,
                         double reach, Congruence *match) {
    Matching c = {a, b, {of_a.mean, of_b.mean}, reach, TESTS_PER_VERTEX * (int64_t)a->count};
    const uint32_t ways = a->count != b->count || a->closed != b->closed ? 0
                          : a->closed                                    ? 2 * a->count
                                                                         : 2;
    /* A symmetric loop fits in several ways. A plain shift keeps its nodes at its extremes.
     * Otherwise the search begins where the path did: the first vertices were chosen by their
     * rounding. */
    const Point shifted = point_add(of_b.mean, point_sub(a->vertices->at, of_a.mean));
    uint32_t first = 0;
    for (uint32_t i = 0; a->closed && i < b->count; i++) {
        const bool is_shift = point_distance_squared(b->vertices[i].at, shifted) <= square(reach);
        first = is_shift || b->vertices[i].source < b->vertices[first].source ? i : first;
        if (is_shift)
            break;
    }
    for (uint32_t i = 0; i < ways && c.tests_left > 0; i++) {
        *match =
            (Congruence){.start = a->closed ? polyline_wrap(b, first + i / 2) : i * (b->count - 1),
                         .reversed = i % 2};
        if (fits(&c, match))
            return true;
    }
    return false;
}
