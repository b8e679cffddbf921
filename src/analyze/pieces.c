#include "analyze/pieces.h"

/* What rounding can leave of a difference that should be zero, in units of the noise. */
#define THIRD_DIFFERENCE 4.1
#define FOURTH_DIFFERENCE 7.1
#define CURVATURE_DIFFERENCE 7.7
#define TANGENT_DIFFERENCE 1.9
#define OFF_CIRCLE 1.0
/* A match counts only where the bend is this many times what rounding could explain. */
#define SIGNIFICANCE 15.0
#define SHARPNESS_DOUBT (3 * 1.0) /* and more for each radian of turn that it would round off */
/* In a graph the fourth difference need only be small beside the second. */
#define GRAPH_SMOOTHNESS 0.6
#define GRAPH_BEND 100.0
#define GRAPH_STEP 100.0
/* A velocity below this share of the step counts as none. */
#define AT_REST 0.02
/* A regular polygon with sharper turns than a decagon's is taken to be meant as one. */
#define REGULAR_TURN (37 * DEGREE)
#define STEEPEST_TURN (85 * DEGREE)

static Point edge_of(const Knot *k) {
    return point_scale(k->direction, k->length);
}

static void set_tangents(Knot *k, Point start, Point end) {
    k->leave = point_turn(start, k->direction);
    k->arrive = point_turn(k->direction, end);
    k->speeds[0] = k->speeds[1] = 0;
    k->exact = true;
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
    set_tangents(k, velocities[0], velocities[1]);
    for (int end = 0; end < 2; end++)
        k->speeds[end] = (float)clamp(point_length(velocities[end]) / k->length, AT_REST, 3);
    if (point_dot(velocities[0], k->direction) < AT_REST * k->length)
        k->leave = clamp(2 * k->arrive, -0.5, 0.5);
    if (point_dot(velocities[1], k->direction) < AT_REST * k->length)
        k->arrive = clamp(2 * k->leave, -0.5, 0.5);
}

static bool is_inner(const Knot *k) {
    return !k->corner && k->hint != HINT_CORNER && !k->straight && !k[-1].straight;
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

/* How many edges from `k` on make a window of even steps: 3 for a parabola, 4 for a cubic or a
 * graph, or 0. */
static int even_window(const Knot *k, double noise, Point steps[4]) {
    if (!is_inner(k + 1) || !is_inner(k + 2))
        return 0;
    for (int i = 0; i < 4; i++)
        steps[i] = edge_of(k + i);
    const Point bends[3] = {point_sub(steps[1], steps[0]), point_sub(steps[2], steps[1]),
                            point_sub(steps[3], steps[2])};
    const double bend = greater(point_dot(bends[0], bends[0]), point_dot(bends[1], bends[1]));
    const double sharpest = greater(fabs(k[1].turn), fabs(k[2].turn));
    if (point_distance_squared(bends[0], bends[1]) < square(THIRD_DIFFERENCE * noise) &&
        bend > square(SIGNIFICANCE * THIRD_DIFFERENCE * noise * (1 + SHARPNESS_DOUBT * sharpest)) &&
        sharpest < STEEPEST_TURN)
        return 3;
    if (!is_inner(k + 3))
        return 0;
    const double most = greater(bend, point_dot(bends[2], bends[2]));
    const double fourth =
        point_distance_squared(point_add(bends[0], bends[2]), point_scale(bends[1], 2));
    if (most < square(SIGNIFICANCE * FOURTH_DIFFERENCE * noise) ||
        fourth > square(GRAPH_SMOOTHNESS) * most)
        return 0;
    const double steepest = greater(sharpest, fabs(k[3].turn));
    if (fourth < square(FOURTH_DIFFERENCE * noise) && steepest < STEEPEST_TURN &&
        most > square(SIGNIFICANCE * FOURTH_DIFFERENCE * noise * (1 + SHARPNESS_DOUBT * steepest)))
        return 4;
    return is_graph(k, bends, most, noise) ? 4 : 0;
}

static Knot *knot_at(const Knots *knots, ptrdiff_t index) {
    return &knots->at[index < knots->count ? index : index % knots->count];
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

static size_t find_even_pieces(Knots *knots, double noise) {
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
            Knot *k = knot_at(knots, i + e);
            found += !k->exact;
            if (!k->exact || (e > 0 && e + 1 < edges))
                set_from_velocities(k, velocities + e);
        }
    }
    return found;
}

/* How far rounding can move the curvature at `k`. */
static double curvature_blur(const Knot *k, double noise) {
    return CURVATURE_DIFFERENCE * noise / (k[-1].length * k->length);
}

/* Whether the edge from `k` and the edges on both sides of it lie on one circle. */
static bool is_round(const Knot *k, double noise) {
    return fabs(k->curvature - k[1].curvature) <
               curvature_blur(k, noise) + curvature_blur(k + 1, noise) &&
           k->turn * k[1].turn > 0 && is_inner(k) && is_inner(k + 1) &&
           greater(fabs(k->turn), fabs(k[1].turn)) < STEEPEST_TURN;
}

/* Some edges in a row, which may run past the seam of a loop. */
typedef struct {
    const Knots *knots;
    ptrdiff_t first, edges;
} Row;

/* The least-squares circle, as its centre and radius. False if a knot is off it. */
static bool fit_circle(Row row, double noise, Point *centre, double *radius) {
    const ptrdiff_t count = row.edges + (row.edges < row.knots->count);
    const Point origin = knot_at(row.knots, row.first)->at;
    Point mean = {0, 0};
    for (ptrdiff_t i = 0; i < count; i++)
        mean = point_step(mean, point_sub(knot_at(row.knots, row.first + i)->at, origin),
                          1 / (double)count);
    mean = point_add(mean, origin);
    double xx = 0;
    double xy = 0;
    double yy = 0;
    Point pull = {0, 0};
    for (ptrdiff_t i = 0; i < count; i++) {
        const Point p = point_sub(knot_at(row.knots, row.first + i)->at, mean);
        xx += p.x * p.x;
        xy += p.x * p.y;
        yy += p.y * p.y;
        pull = point_step(pull, p, point_dot(p, p) / 2);
    }
    const Point offset = point_scale((Point){yy * pull.x - xy * pull.y, xx * pull.y - xy * pull.x},
                                     1 / (xx * yy - xy * xy));
    *centre = point_add(mean, offset);
    *radius = sqrt(point_dot(offset, offset) + (xx + yy) / (double)count);
    for (ptrdiff_t i = 0; i < count; i++) {
        const double off = point_distance_squared(knot_at(row.knots, row.first + i)->at, *centre) -
                           square(*radius);
        if (!(fabs(off) <= 2 * *radius * OFF_CIRCLE * noise))
            return false;
    }
    return true;
}

/* Symmetry alone puts the corners of many a polygon on a circle, so more is asked for. */
static bool proves_circle(Row row, const Facets *facets, bool *even) {
    double shortest = INFINITY;
    double longest = 0;
    double sharpest = 0;
    double bend = 0;
    for (ptrdiff_t i = 0; i < row.edges; i++) {
        const Knot *k = knot_at(row.knots, row.first + i);
        shortest = lesser(shortest, k->length);
        longest = greater(longest, k->length);
        sharpest = greater(sharpest, i > 0 ? fabs(k->turn) : 0);
        bend += i > 0 ? fabs(k->turn) * lesser(k->length, k[-1].length) : 0;
    }
    const double same = 3 * facets->noise;
    *even = longest - shortest < same;
    if (bend < SIGNIFICANCE * 2 * CURVATURE_DIFFERENCE * facets->noise)
        return false;
    if (sharpest < REGULAR_TURN && longest < 4 * shortest)
        return row.edges > 3 || (*even && facets->bulge > 0);
    int between = 0;
    for (ptrdiff_t i = 0; i < row.edges; i++) {
        const double length = knot_at(row.knots, row.first + i)->length;
        between += length > shortest + same && length < longest - same;
    }
    /* Rounded integers fall on a circle by chance too easily. */
    return row.edges > 4 && between > 1 && bend > 300 * facets->noise;
}

/* Returns how many of its edges came at even steps. */
static size_t mark_circle(Row row, const Facets *facets) {
    Point centre;
    double radius = 0;
    bool even = false;
    if (!proves_circle(row, facets, &even) || !fit_circle(row, facets->noise, &centre, &radius))
        return 0;
    const double way = knot_at(row.knots, row.first + 1)->turn;
    size_t found = 0;
    for (ptrdiff_t i = row.first; i < row.first + row.edges; i++) {
        Knot *k = knot_at(row.knots, i);
        const Point from = point_scale(point_perpendicular(point_sub(k->at, centre)), way);
        found += even && !k->exact;
        set_tangents(k, from, point_scale(point_perpendicular(point_sub(k[1].at, centre)), way));
    }
    return found;
}

static size_t find_circles(const Knots *knots, const Facets *facets) {
    ptrdiff_t start = 0;
    while (start < knots->count && is_round(&knots->at[start], facets->noise))
        start++;
    if (start == knots->count)
        return mark_circle((Row){knots, 0, knots->count}, facets);
    size_t found = 0;
    ptrdiff_t round = 0;
    for (ptrdiff_t i = start + 1; i <= start + knots_edges(knots); i++) {
        const bool inside = knots->closed || i + 2 < knots->count;
        if (inside && is_round(knot_at(knots, i), facets->noise)) {
            round++;
        } else if (round > 0) {
            found += mark_circle((Row){knots, i - round - 1, round + 2}, facets);
            round = 0;
        }
    }
    return found;
}

static size_t find_fillets(const Knots *knots, double noise) {
    size_t found = 0;
    for (ptrdiff_t i = 0; i < knots->count; i++) {
        Knot *k = &knots->at[i];
        if (!knot_is_fillet(k, noise) || !is_inner(k) || k->exact || k[-1].exact)
            continue;
        Knot *before = knot_at(knots, i + knots->count - 1);
        before->leave = before->arrive = k->leave = k->arrive = k->turn / 2;
        before->exact = k->exact = true;
        found += 2;
    }
    return found;
}

double pieces_find(Knots *knots, const Facets *facets) {
    if (knots->count < 4)
        return 0;
    const size_t even =
        facets->bulge > 0 || knots->count > 5 ? find_even_pieces(knots, facets->noise) : 0;
    const size_t round =
        find_circles(knots, facets) + (facets->bulge > 0 ? find_fillets(knots, facets->noise) : 0);
    knots_pad(knots);
    return (double)(even + round) / (double)knots_edges(knots);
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
            set_tangents(knot_at(knots, first + e), piece->velocities[e], piece->velocities[e + 1]);
        else
            set_from_velocities(knot_at(knots, first + e), piece->velocities + e);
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

void pieces_extend(Knots *knots, const Facets *facets) {
    for (int pass = 0; pass < 2; pass++) {
        for (ptrdiff_t i = 0; i < knots->count; i++)
            extend_from(knots, i, 1, facets->noise);
        for (ptrdiff_t i = knots->count; i-- > 0;)
            extend_from(knots, i, -1, facets->noise);
        for (ptrdiff_t i = 0; pass == 0 && i < knots->count; i++)
            extend_between(knots, i, facets->noise);
    }
}
