#include "analyze/polynomials.h"

#include "analyze/exact.h"

/* What rounding can leave of a difference that should be zero, in units of the noise. */
#define THIRD_DIFFERENCE 4.1
#define FOURTH_DIFFERENCE 7.1
#define TANGENT_DIFFERENCE 1.9
/* A match counts only where the bend is this many times what rounding could explain. */
#define SIGNIFICANCE 15.0
#define SHARPNESS_DOUBT 3.0 /* and more for each radian of turn that it would round off */
/* In a graph the fourth difference need only be small beside the second. */
#define GRAPH_SMOOTHNESS 0.6
#define GRAPH_BEND 100.0
#define GRAPH_STEP 100.0
#define WIDEST_ELLIPSE_STEP (37 * DEGREE)
/* A velocity below this share of the step counts as none. */
#define AT_REST 0.02

static Point edge_of(const Knot *k) {
    return point_scale(k->direction, k->length);
}

/* Of the polynomial through even steps. `steps` are its first differences, `count` 2 to 4. */
static void polynomial_velocities(const Point *steps, int count, Point *velocities) {
    const Point second = point_sub(steps[1], steps[0]);
    const Point third =
        count > 2 ? point_sub(point_sub(steps[2], steps[1]), second) : (Point){0, 0};
    const Point fourth =
        count > 3 ? point_step(point_sub(steps[3], steps[0]), point_sub(steps[1], steps[2]), 3)
                  : (Point){0, 0};
    static const double weights[5][3] = {{-1. / 2, 1. / 3, -1. / 4},
                                         {1. / 2, -1. / 6, 1. / 12},
                                         {3. / 2, 1. / 3, -1. / 12},
                                         {5. / 2, 11. / 6, 1. / 4},
                                         {7. / 2, 13. / 3, 25. / 12}};
    for (int i = 0; i <= count; i++)
        velocities[i] = point_step(
            point_step(point_step(steps[0], second, weights[i][0]), third, weights[i][1]), fourth,
            weights[i][2]);
}

/* A Bezier curve whose handle has no length starts from rest. Its velocity then says nothing, and
 * it leaves the chord at twice the angle at which it returns. */
static void set_from_velocities(Knot *k, const Point velocities[2]) {
    knot_set_exact(k, velocities[0], velocities[1]);
    for (int end = 0; end < 2; end++)
        k->speeds[end] = (float)clamp(point_length(velocities[end]) / k->length, AT_REST, 3);
    if (point_dot(velocities[0], k->direction) < AT_REST * k->length)
        k->leave = clamp(2 * k->arrive, -0.5, 0.5);
    if (point_dot(velocities[1], k->direction) < AT_REST * k->length)
        k->arrive = clamp(2 * k->leave, -0.5, 0.5);
}

/* In a graph every step goes equally far along the axis, so all the bends are parallel. Four steps
 * can do that by chance, so a fifth must too. `most` is the square of the largest bend. */
static bool is_graph(const Knot *k, const Point bends[3], double most, double noise) {
    const Point up =
        point_unit(point_step(bends[0], bends[2], point_dot(bends[0], bends[2]) < 0 ? -1 : 1));
    const double step = point_cross(up, edge_of(k + 1));
    bool even[6];
    for (int i = 0; i < 6; i++)
        even[i] =
            !k[i - 1].straight && !knot_is_square(k + i - 1, noise) &&
            fabs(point_cross(up, edge_of(k + i - 1)) - step) <
                2 * noise * (1 + point_distance(edge_of(k + i - 1), edge_of(k + 1)) / sqrt(most));
    return most > square(GRAPH_BEND * noise) && fabs(step) > GRAPH_STEP * noise && even[1] &&
           even[3] && even[4] && (even[0] || even[5]);
}

/* At even steps round an ellipse, each step is one and the same multiple of the sum of its
 * neighbours. Circles have their own search. */
static bool is_ellipse(const Knot *k, const Point steps[4], double noise) {
    const Point sums[2] = {point_add(steps[0], steps[2]), point_add(steps[1], steps[3])};
    const double factor = (point_dot(sums[0], steps[1]) + point_dot(sums[1], steps[2])) /
                          (square(k[1].length) + square(k[2].length));
    const double most = square(THIRD_DIFFERENCE * noise);
    return factor < 2 && factor > 2 * cos(WIDEST_ELLIPSE_STEP) &&
           square(k[0].length - k[1].length) + square(k[1].length - k[2].length) > most &&
           point_distance_squared(sums[0], point_scale(steps[1], factor)) < most &&
           point_distance_squared(sums[1], point_scale(steps[2], factor)) < most;
}

/* How many edges from `k` on make a window of even steps: 3 for a parabola, 4 for a cubic, an
 * ellipse or a graph, or 0. */
static int even_window(const Knot *k, double noise, Point steps[4]) {
    if (!knot_is_inner(k + 1) || !knot_is_inner(k + 2))
        return 0;
    for (int i = 0; i < 4; i++)
        steps[i] = edge_of(k + i);
    const Point bends[3] = {point_sub(steps[1], steps[0]), point_sub(steps[2], steps[1]),
                            point_sub(steps[3], steps[2])};
    const double bend = greater(point_dot(bends[0], bends[0]), point_dot(bends[1], bends[1]));
    const double sharpest = greater(fabs(k[1].turn), fabs(k[2].turn));
    if (point_distance_squared(bends[0], bends[1]) < square(THIRD_DIFFERENCE * noise) &&
        bend > square(SIGNIFICANCE * THIRD_DIFFERENCE * noise * (1 + SHARPNESS_DOUBT * sharpest)) &&
        sharpest < STEEPEST_IN_PIECE)
        return 3;
    if (!knot_is_inner(k + 3))
        return 0;
    const double most = greater(bend, point_dot(bends[2], bends[2]));
    const double fourth =
        point_distance_squared(point_add(bends[0], bends[2]), point_scale(bends[1], 2));
    if (most < square(SIGNIFICANCE * FOURTH_DIFFERENCE * noise) ||
        fourth > square(GRAPH_SMOOTHNESS) * most)
        return 0;
    const double steepest = greater(sharpest, fabs(k[3].turn));
    if (fourth < square(FOURTH_DIFFERENCE * noise) && steepest < STEEPEST_IN_PIECE &&
        most > square(SIGNIFICANCE * FOURTH_DIFFERENCE * noise * (1 + SHARPNESS_DOUBT * steepest)))
        return 4;
    return is_ellipse(k, steps, noise) || is_graph(k, bends, most, noise) ? 4 : 0;
}

static bool is_along(Point a, Point b, double blur) {
    return fabs(point_cross(a, b)) < blur * point_dot(a, b);
}

/* The velocity at an end of a parabola, from its nearer and its farther step. */
static Point parabola_end(Point near, Point far) {
    return point_step(near, point_sub(near, far), 0.5);
}

/* Whether a curve that ends with these two steps goes on as the line or parabola beyond them. */
static bool parabola_continues(Point near, Point far, const Knot *next, const Knot *beyond,
                               double noise) {
    const Point own = parabola_end(near, far);
    const double blur = TANGENT_DIFFERENCE * noise * (1 / point_length(near) + 1 / next->length);
    return is_along(own, next->direction, blur) ||
           is_along(own, parabola_end(edge_of(next), edge_of(beyond)), blur);
}

/* Two smoothly joined parabolas of two steps each, as TrueType has, pass for one cubic. Only what
 * lies beyond their ends tells them apart. */
static void prefer_parabolas(const Knot *k, const Point steps[4], double noise,
                             Point velocities[5]) {
    if (parabola_continues(steps[0], steps[1], k - 1, k - 2, noise) ||
        parabola_continues(steps[3], steps[2], k + 4, k + 5, noise)) {
        polynomial_velocities(steps, 2, velocities);
        polynomial_velocities(steps + 2, 2, velocities + 2);
    }
}

size_t polynomials_find(Knots *knots, const Facets *facets) {
    const double noise = facets->noise;
    if (knots->count < 4 || (facets->bulge == 0 && (knots->count < 6 || knots_are_few(knots))))
        return 0;
    size_t found = 0;
    for (ptrdiff_t i = 0; i < (knots->closed ? knots->count : knots->count - 3); i++) {
        Point steps[4];
        Point velocities[5];
        const int edges = even_window(&knots->at[i], noise, steps);
        if (edges == 0 || edges >= knots->count)
            continue;
        polynomial_velocities(steps, edges, velocities);
        Point unused[4];
        if (edges == 4 && even_window(&knots->at[i - 1], noise, unused) == 0 &&
            even_window(&knots->at[i + 1], noise, unused) == 0)
            prefer_parabolas(&knots->at[i], steps, noise, velocities);
        for (int e = 0; e < edges; e++) {
            /* The middle of a window is better than its ends. */
            Knot *k = knots_wrapped(knots, i + e);
            found += !k->exact;
            if (!k->exact || (e > 0 && e + 1 < edges))
                set_from_velocities(k, velocities + e);
        }
    }
    knots_pad(knots);
    return found;
}

typedef enum { SHORT_PARABOLA, SHORT_CIRCLE, SHORT_CUBIC, SHORT_KINDS } ShortKind;

/* A short piece that goes `way` (1 or -1) from a knot. Its velocities point forward. */
typedef struct {
    ShortKind kind;
    Point velocities[4];
    int edges;
    double blur; /* of its tangent at that knot */
} Short;

static bool make_short(const Knot *k, ptrdiff_t way, ShortKind kind, double noise, Short *piece) {
    const int edges = kind == SHORT_CUBIC ? 3 : 2;
    const Knot *first = way > 0 ? k : k - edges;
    Point steps[3];
    for (int i = 0; i < edges; i++) {
        if (first[i].exact || first[i].straight ||
            (i > 0 && (first[i].corner || first[i].hint != HINT_NONE)))
            return false;
        steps[i] = edge_of(first + i);
    }
    piece->kind = kind;
    piece->edges = edges;
    piece->blur = TANGENT_DIFFERENCE * noise * (edges - 1) / k[way > 0 ? 0 : -1].length;
    if (kind == SHORT_CIRCLE) {
        piece->velocities[1] = circle_tangent(first->at, first[1].at, first[2].at);
        piece->velocities[0] = circle_other_tangent(piece->velocities[1], steps[0]);
        piece->velocities[2] = circle_other_tangent(piece->velocities[1], steps[1]);
    } else {
        polynomial_velocities(steps, edges, piece->velocities);
    }
    return SIGNIFICANCE * SIGNIFICANCE * piece->blur < fabs(first[1].turn);
}

static void accept_short(const Knots *knots, ptrdiff_t index, ptrdiff_t way, const Short *piece) {
    const ptrdiff_t first = way > 0 ? index : index - piece->edges + 3 * knots->count;
    for (int e = 0; e < piece->edges; e++) {
        if (piece->kind == SHORT_CIRCLE)
            knot_set_exact(knots_wrapped(knots, first + e), piece->velocities[e],
                           piece->velocities[e + 1]);
        else
            set_from_velocities(knots_wrapped(knots, first + e), piece->velocities + e);
    }
}

/* Tries the short pieces on one side of a knot against the known tangent of the other side. */
static void extend_from(Knots *knots, ptrdiff_t index, ptrdiff_t way, double noise) {
    const Knot *k = &knots->at[index];
    const Knot *known = way > 0 ? k - 1 : k;
    const Knot *unknown = way > 0 ? k : k - 1;
    if (k->corner || !(known->straight || known->exact) || unknown->straight || unknown->exact)
        return;
    const Point heading = way > 0 ? point_rotate(k->direction, -k->turn) : k->direction;
    const Point tangent =
        known->straight ? heading : point_rotate(heading, way > 0 ? known->arrive : -known->leave);
    for (ShortKind kind = 0; kind < SHORT_KINDS; kind++) {
        Short piece;
        if (make_short(k, way, kind, noise, &piece) &&
            is_along(tangent, piece.velocities[way > 0 ? 0 : piece.edges],
                     piece.blur * (known->straight ? 1 : 2))) {
            accept_short(knots, index, way, &piece);
            if (knots->closed && (index < 4 || index + 4 > knots->count))
                knots_pad(knots);
            return;
        }
    }
}

/* Two parabolas that share a tangent confirm each other. */
static void extend_between(Knots *knots, ptrdiff_t index, double noise) {
    const Knot *k = &knots->at[index];
    Short before;
    Short after;
    if (!k->corner && make_short(k, -1, SHORT_PARABOLA, noise, &before) &&
        make_short(k, 1, SHORT_PARABOLA, noise, &after) &&
        is_along(before.velocities[2], after.velocities[0], before.blur + after.blur)) {
        accept_short(knots, index, -1, &before);
        accept_short(knots, index, 1, &after);
        if (knots->closed && (index < 4 || index + 4 > knots->count))
            knots_pad(knots);
    }
}

void polynomials_extend(Knots *knots, const Facets *facets) {
    for (int pass = 0; pass < 2; pass++) {
        for (ptrdiff_t i = 0; i < knots->count; i++)
            extend_from(knots, i, 1, facets->noise);
        for (ptrdiff_t i = knots->count; i-- > 0;)
            extend_from(knots, i, -1, facets->noise);
        for (ptrdiff_t i = 0; pass == 0 && i < knots->count; i++)
            extend_between(knots, i, facets->noise);
    }
}
