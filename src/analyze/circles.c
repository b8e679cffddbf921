#include "analyze/circles.h"

#include "analyze/exact.h"

/* All in units of the noise: what rounding explains, and the turn times length that it cannot. */
#define CURVATURE_DIFFERENCE 5.0
#define OFF_CIRCLE 1.0
#define TANGENT_MISS 1.0
#define LEAST_BEND 60.0
#define LEAST_UNEVEN_BEND 300.0
#define VISIBLE_ROUNDING 2e-5 /* of the radius */
/* A regular polygon with sharper turns than a decagon's is taken to be meant as one. */
#define REGULAR_TURN (37 * DEGREE)

/* How far rounding can move the curvature at `k`. */
static double curvature_blur(const Knot *k, double noise) {
    return CURVATURE_DIFFERENCE * noise / (k[-1].length * k->length);
}

/* Whether the edge from `k` and the edges on both sides of it lie on one circle. */
static bool is_round(const Knot *k, double noise) {
    return fabs(k->curvature - k[1].curvature) <
               curvature_blur(k, noise) + curvature_blur(k + 1, noise) &&
           k->turn * k[1].turn > 0 && knot_is_inner(k) && knot_is_inner(k + 1) &&
           greater(fabs(k->turn), fabs(k[1].turn)) < STEEPEST_IN_PIECE;
}

/* Some edges in a row, which may run past the seam of a loop. */
typedef struct {
    const Knots *knots;
    ptrdiff_t first, edges;
} Row;

/* The least-squares circle, as its centre and radius. False if a knot is off it. */
static bool fit_circle(Row row, double noise, Point *centre, double *radius) {
    const ptrdiff_t count = row.edges + (row.edges < row.knots->count);
    const Point origin = knots_wrapped(row.knots, row.first)->at;
    Point mean = {0, 0};
    for (ptrdiff_t i = 0; i < count; i++)
        mean = point_step(mean, point_sub(knots_wrapped(row.knots, row.first + i)->at, origin),
                          1 / (double)count);
    mean = point_add(mean, origin);
    double xx = 0;
    double xy = 0;
    double yy = 0;
    Point pull = {0, 0};
    for (ptrdiff_t i = 0; i < count; i++) {
        const Point p = point_sub(knots_wrapped(row.knots, row.first + i)->at, mean);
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
        const double off =
            point_distance_squared(knots_wrapped(row.knots, row.first + i)->at, *centre) -
            square(*radius);
        if (!(fabs(off) <= 2 * *radius * OFF_CIRCLE * noise))
            return false;
    }
    return true;
}

/* Whether most of its first edges differ in length from all the others. */
static bool is_asymmetric(Row row, double same) {
    const ptrdiff_t count = row.edges < 12 ? row.edges : 12;
    ptrdiff_t unique = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        int alike = 0;
        for (ptrdiff_t j = 0; j < count; j++)
            alike += fabs(knots_wrapped(row.knots, row.first + i)->length -
                          knots_wrapped(row.knots, row.first + j)->length) < same;
        unique += alike == 1;
    }
    return 2 * unique > count;
}

/* Symmetry alone puts the corners of many a polygon on a circle, so more is asked for. */
static bool proves_circle(Row row, const Facets *facets, bool *even) {
    double shortest = INFINITY;
    double longest = 0;
    double sharpest = 0;
    double bend = 0;
    for (ptrdiff_t i = 0; i < row.edges; i++) {
        const Knot *k = knots_wrapped(row.knots, row.first + i);
        shortest = lesser(shortest, k->length);
        longest = greater(longest, k->length);
        sharpest = greater(sharpest, i > 0 ? fabs(k->turn) : 0);
        bend += i > 0 ? fabs(k->turn) * lesser(k->length, k[-1].length) : 0;
    }
    const double same = 3 * facets->noise;
    *even = longest - shortest < same;
    if (bend < LEAST_BEND * facets->noise)
        return false;
    if (sharpest < REGULAR_TURN && longest < 4 * shortest)
        return row.edges > 3 || (*even && facets->bulge > 0);
    /* Rounded integers fall on a circle by chance too easily. */
    return row.edges > 4 && is_asymmetric(row, same) && bend > LEAST_UNEVEN_BEND * facets->noise;
}

/* An edge that a circle runs into tangentially is a line, though with the facets beside it it may
 * have passed for a parabola. */
static void free_tangent_edges(Row row, double noise) {
    const Knot *first = knots_wrapped(row.knots, row.first);
    const Knot *last = knots_wrapped(row.knots, row.first + row.edges - 1);
    Knot *before = knots_wrapped(row.knots, row.first + row.knots->count - 1);
    Knot *after = knots_wrapped(row.knots, row.first + row.edges);
    if (fabs(first->turn - first->leave) * lesser(first->length, before->length) <
        TANGENT_MISS * noise)
        knot_forget_piece(before);
    if (fabs(after->turn - last->arrive) * lesser(last->length, after->length) <
        TANGENT_MISS * noise)
        knot_forget_piece(after);
}

/* Returns how many of its edges came at even steps. */
static size_t mark_circle(Row row, const Facets *facets) {
    Point centre;
    double radius = 0;
    bool even = false;
    if (!proves_circle(row, facets, &even) || !fit_circle(row, facets->noise, &centre, &radius))
        return 0;
    const double way = knots_wrapped(row.knots, row.first + 1)->turn;
    size_t found = 0;
    for (ptrdiff_t i = row.first; i < row.first + row.edges; i++) {
        Knot *k = knots_wrapped(row.knots, i);
        const Point from = point_scale(point_perpendicular(point_sub(k->at, centre)), way);
        found += even && !k->exact;
        knot_set_exact(k, from, point_scale(point_perpendicular(point_sub(k[1].at, centre)), way));
    }
    if (row.edges < row.knots->count)
        free_tangent_edges(row, facets->noise);
    return found;
}

static size_t find_rows(const Knots *knots, const Facets *facets) {
    ptrdiff_t start = 0;
    while (start < knots->count && is_round(&knots->at[start], facets->noise))
        start++;
    if (start == knots->count)
        return mark_circle((Row){knots, 0, knots->count}, facets);
    size_t found = 0;
    ptrdiff_t round = 0;
    for (ptrdiff_t i = start + 1; i <= start + knots_edges(knots); i++) {
        const bool inside = knots->closed || i + 2 < knots->count;
        if (inside && is_round(knots_wrapped(knots, i), facets->noise)) {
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
        if (!knot_is_fillet(k, noise) || !knot_is_inner(k) || k->exact || k[-1].exact)
            continue;
        Knot *before = knots_wrapped(knots, i + knots->count - 1);
        before->leave = before->arrive = k->leave = k->arrive = k->turn / 2;
        before->exact = k->exact = true;
        found += 2;
    }
    return found;
}

size_t circles_find(Knots *knots, const Facets *facets) {
    if (knots->count < 4)
        return 0;
    const size_t rows = find_rows(knots, facets);
    const size_t fillets = facets->bulge > 0 ? find_fillets(knots, facets->noise) : 0;
    knots_pad(knots);
    return rows + fillets;
}

void circles_snap(Knots *knots, const Polyline *line, const Facets *facets) {
    Point centre;
    double radius = 0;
    double worst = 0;
    Knot *const end = knots->at + knots->count;
    for (const Knot *k = knots->at; k < end; k++)
        if (!knots->closed || !k->exact || k->speeds[0] > 0 || k->corner || k->fixed ||
            k->hint != HINT_NONE)
            return;
    if (!fit_circle((Row){knots, 0, knots->count}, facets->noise, &centre, &radius))
        return;
    for (const Knot *k = knots->at; k < end; k++)
        worst = greater(worst, fabs(point_distance(k->at, centre) - radius));
    if (worst < VISIBLE_ROUNDING * radius)
        return;
    for (Knot *k = knots->at; k < end; k++) {
        k->at = point_step(centre, point_unit(point_sub(k->at, centre)), radius);
        k->added = true;
    }
    knots_measure(knots, line);
    for (Knot *k = knots->at; k < end; k++)
        k->leave = k->arrive = copysign(asin(lesser(k->length / (2 * radius), 1)), k->turn);
    knots_pad(knots);
}
