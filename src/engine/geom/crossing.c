#include "engine/geom/crossing.h"

enum { MOST_HALVINGS = 26 };

/* An end on the other edge counts. */
static bool edges_cross(Point a, Point b, Point c, Point d, Point *where) {
    const Point ab = point_sub(b, a);
    const Point cd = point_sub(d, c);
    const double side_a = point_cross(cd, point_sub(a, c));
    const double side_b = point_cross(cd, point_sub(b, c));
    if (side_a * side_b > 0 || side_a == side_b ||
        point_cross(ab, point_sub(c, a)) * point_cross(ab, point_sub(d, a)) > 0)
        return false;
    *where = point_step(a, ab, side_a / (side_a - side_b));
    return true;
}

/* The strip along a cubic's chord that holds it, in units of the chord's length. */
typedef struct {
    Point chord;
    double low, high;
} FatLine;

static FatLine strip_of(const Cubic *c) {
    const Point chord = point_sub(c->to, c->from);
    const double out = 0.75 * point_cross(chord, point_sub(c->out, c->from));
    const double in = 0.75 * point_cross(chord, point_sub(c->in, c->from));
    return (FatLine){chord, lesser(lesser(out, in), 0), greater(greater(out, in), 0)};
}

static bool misses_strip(const Cubic *c, const FatLine *strip, Point origin) {
    const double a = point_cross(strip->chord, point_sub(c->from, origin));
    const double b = point_cross(strip->chord, point_sub(c->out, origin));
    const double d = point_cross(strip->chord, point_sub(c->in, origin));
    const double e = point_cross(strip->chord, point_sub(c->to, origin));
    return lesser(lesser(a, b), lesser(d, e)) > strip->high ||
           greater(greater(a, b), greater(d, e)) < strip->low;
}

static double width_squared(const Cubic *c, const FatLine *strip) {
    const double length = point_dot(strip->chord, strip->chord);
    return length > 0
               ? square(strip->high - strip->low) / length
               : point_distance_squared(c->from, c->out) + point_distance_squared(c->from, c->in);
}

static bool lies_ahead(const Cubic *c, Point direction) {
    return point_dot(point_sub(c->out, c->from), direction) >= 0 &&
           point_dot(point_sub(c->in, c->from), direction) >= 0 &&
           point_dot(point_sub(c->to, c->from), direction) > 0;
}

/* Whether a line through the common start of the two has one on each side. */
static bool part_ways(const Cubic *a, const Cubic *b) {
    const Point handle = point_sub(a->out, a->from); /* does for most smooth joints */
    if (lies_ahead(a, handle) && lies_ahead(b, point_scale(handle, -1)))
        return true;
    const Point apart =
        point_sub(point_unit(point_sub(a->to, a->from)), point_unit(point_sub(b->to, b->from)));
    if (lies_ahead(a, apart) && lies_ahead(b, point_scale(apart, -1)))
        return true;
    const Point start = point_sub(cubic_start_tangent(a), cubic_start_tangent(b));
    return lies_ahead(a, start) && lies_ahead(b, point_scale(start, -1));
}

/* The circle through a cubic's ends and middle: where `bend` |p|^2 + `slope` . p is zero. */
typedef struct {
    Point origin, slope;
    double bend;
} Ring;

static Ring ring_of(const Cubic *c) {
    const Point chord = point_sub(c->to, c->from);
    const Point middle = point_sub(cubic_at(c, 0.5), c->from);
    const double bend = point_cross(chord, middle) / point_dot(point_sub(chord, middle), middle);
    return (Ring){c->from, point_step(point_perpendicular(chord), chord, -bend), bend};
}

typedef struct {
    double low, high;
} Bounds;

/* Along a cubic the ring's function has degree 6, and lies among its Bernstein coefficients. */
static Bounds ring_bounds(const Ring *ring, const Cubic *c) {
    const Point p[4] = {point_sub(c->from, ring->origin), point_sub(c->out, ring->origin),
                        point_sub(c->in, ring->origin), point_sub(c->to, ring->origin)};
    double f[4][4];
    for (int i = 0; i < 4; i++)
        for (int j = i; j < 4; j++)
            f[i][j] = ring->bend * point_dot(p[i], p[j]) +
                      (point_dot(ring->slope, p[i]) + point_dot(ring->slope, p[j])) / 2;
    const double terms[] = {f[0][1],
                            0.4 * f[0][2] + 0.6 * f[1][1],
                            0.1 * f[0][3] + 0.9 * f[1][2],
                            0.4 * f[1][3] + 0.6 * f[2][2],
                            f[2][3],
                            f[3][3]};
    Bounds bounds = {f[0][0], f[0][0]};
    for (size_t i = 0; i < COUNT_OF(terms); i++)
        bounds = (Bounds){lesser(bounds.low, terms[i]), greater(bounds.high, terms[i])};
    return bounds;
}

/* Strips part two curves that run side by side only once these are cut nearly straight. A ring
 * follows their bend, and parts them however close they are. */
static bool ring_parts(const Cubic *a, const Cubic *b, double flatness) {
    const Ring ring = ring_of(a);
    const Bounds own = ring_bounds(&ring, a);
    const Bounds other = ring_bounds(&ring, b);
    /* Nearer than this, the chords that stand in for them could cross. */
    return greater(other.low - own.high, own.low - other.high) >
           2 * flatness * point_length(ring.slope);
}

static bool cross_apart(const Cubic *a, const Cubic *b, double flatness, int depth, Point *where) {
    const Box box_a = cubic_box(a);
    const Box box_b = cubic_box(b);
    if (!box_meets(&box_a, &box_b))
        return false;
    const FatLine strip_a = strip_of(a);
    const FatLine strip_b = strip_of(b);
    if (misses_strip(b, &strip_a, a->from) || misses_strip(a, &strip_b, b->from))
        return false;
    const double width_a = width_squared(a, &strip_a);
    const double width_b = width_squared(b, &strip_b);
    if (greater(width_a, width_b) <= square(flatness) || depth >= MOST_HALVINGS)
        return edges_cross(a->from, a->to, b->from, b->to, where);
    const Cubic *wider = width_a > width_b ? a : b;
    const Cubic *other = width_a > width_b ? b : a;
    const Point turn = point_along(strip_a.chord, strip_b.chord);
    if (fabs(turn.y) < fabs(turn.x) && ring_parts(wider, other, flatness))
        return false;
    Cubic halves[2];
    cubic_halve(wider, halves);
    return cross_apart(&halves[0], other, flatness, depth + 1, where) ||
           cross_apart(&halves[1], other, flatness, depth + 1, where);
}

/* Two curves that leave a common end almost together can cross a hair from it, so the flatness
 * shrinks with them. */
static bool cross_from_common_start(const Cubic *a, const Cubic *b, double flatness, Point *where) {
    const double hair = square(flatness);
    Cubic near[2] = {*a, *b};
    for (int depth = 0; depth < 2 * MOST_HALVINGS && !part_ways(&near[0], &near[1]); depth++) {
        const double lengths[2] = {point_distance_squared(near[0].from, near[0].to),
                                   point_distance_squared(near[1].from, near[1].to)};
        const int longer = lengths[0] > lengths[1] ? 0 : 1;
        if (depth > 1 && lengths[longer] < hair)
            return false;
        Cubic halves[2];
        cubic_halve(&near[longer], halves);
        if (cross_apart(&halves[1], &near[!longer], flatness, 0, where))
            return true;
        near[longer] = halves[0];
        flatness /= 2;
    }
    return false;
}

bool cubics_cross(const Cubic *a, const Cubic *b, double flatness, Point *where) {
    const Cubic ways_a[2] = {*a, cubic_reversed(a)};
    const Cubic ways_b[2] = {*b, cubic_reversed(b)};
    const double near = square(flatness);
    for (int i = 0; i < 4; i++) {
        const Cubic *p = &ways_a[i / 2];
        const Cubic *q = &ways_b[i % 2];
        if (point_distance_squared(p->from, q->from) > near)
            continue;
        if (point_distance_squared(p->to, q->to) > near)
            return cross_from_common_start(p, q, flatness, where);
        Cubic halves[2];
        cubic_halve(p, halves);
        const Cubic back = cubic_reversed(&halves[1]);
        return cross_from_common_start(&halves[0], q, flatness, where) ||
               cross_from_common_start(&back, &ways_b[1 - i % 2], flatness, where);
    }
    return cross_apart(a, b, flatness, 0, where);
}

bool cubic_crosses_itself(const Cubic *cubic, double flatness, Point *where) {
    /* Only a cubic whose handles cross can loop. */
    if (!edges_cross(cubic->from, cubic->out, cubic->in, cubic->to, where))
        return false;
    Cubic halves[2];
    cubic_halve(cubic, halves);
    return cubics_cross(&halves[0], &halves[1], flatness, where);
}
