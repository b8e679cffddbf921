#include "engine/restore/circles.h"

#include "engine/geom/moments.h"

/* In units of the noise: with this much turn times length, uneven edges are on no circle by chance.
 */
#define LEAST_UNEVEN_BEND 300.0

/* In units of the noise: rounding moves a knot by up to 0.71, and the fitted circle by less. */
#define OFF_CIRCLE 1.0

/* Of the thousands of cells in a mosaic, a few have all five or six corners on a circle by chance.
 */
enum { FEWEST_UNEVEN = 5, FEWEST_UNEVEN_ALONE = 8 };

/* Some edges in a row, which may run past the seam of a loop. */
typedef struct {
    const Knots *knots;
    ptrdiff_t first, edges;
} Row;

static const Knot *row_knot(Row row, ptrdiff_t index) {
    return knots_wrapped(row.knots, row.first + index);
}

/* Whether the edge from `k` and the edges on both sides of it lie on one circle. */
static bool is_round(const Knot *k, const Context *context) {
    const double blur = context->model->curvature_blur * context->verdict->rounding *
                        (k[-1].length + k[1].length) / (k[-1].length * k->length * k[1].length);
    return fabs(k->curvature - k[1].curvature) < blur && k->turn * k[1].turn > 0 &&
           knot_is_inner(k) && knot_is_inner(k + 1) &&
           greater(fabs(k->turn), fabs(k[1].turn)) < STEEPEST_IN_PIECE;
}

/* False if a knot is off the circle. */
static bool fit_circle(Row row, double reach, Primitive *circle) {
    const ptrdiff_t count = row.edges + (row.edges < row.knots->count);
    const Knot *origin = row_knot(row, 0);
    Moments moments = {0};
    for (ptrdiff_t i = 0; i < count; i++)
        moments_add(&moments, point_sub(row_knot(row, i)->at, origin->at));
    *circle = moments_circle(&moments);
    circle->at = point_add(circle->at, origin->at);
    *circle = primitive_directed(circle, origin->at, origin->direction);
    for (ptrdiff_t i = 0; i < count; i++)
        if (!(fabs(primitive_offset(circle, row_knot(row, i)->at)) <= reach))
            return false;
    return true;
}

/* Whether most of its first edges differ in length from all the others. */
static bool is_asymmetric(Row row, double same) {
    const ptrdiff_t count = row.edges < 12 ? row.edges : 12;
    ptrdiff_t unique = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        int alike = 0;
        for (ptrdiff_t j = 0; j < count; j++)
            alike += fabs(row_knot(row, i)->length - row_knot(row, j)->length) < same;
        unique += alike == 1;
    }
    return 2 * unique > count;
}

/* Symmetry alone puts the corners of many a polygon on a circle, so more is asked for. */
static bool proves_circle(Row row, const Context *context, bool *even) {
    const double noise = context->verdict->rounding;
    double shortest = INFINITY;
    double longest = 0;
    double sharpest = 0;
    double bend = 0;
    const double same = 3 * noise; /* rounding moves each of four ends by up to 0.71 */
    bool alternates = true;
    for (ptrdiff_t i = 0; i < row.edges; i++) {
        const Knot *k = row_knot(row, i);
        shortest = lesser(shortest, k->length);
        longest = greater(longest, k->length);
        sharpest = greater(sharpest, i > 0 ? fabs(k->turn) : 0);
        bend += i > 0 ? fabs(k->turn) * knot_shorter_edge(k) : 0;
        alternates = alternates && (i < 2 || fabs(k->length - row_knot(row, i - 2)->length) < same);
    }
    *even = longest - shortest < same;
    if (bend < context->model->least_bend * noise)
        return false;
    if (context->verdict->coarse && *even && sharpest < COARSE_TURN)
        return true;
    if (sharpest < ROUND_TURN && longest < 4 * shortest)
        return row.edges > 3 || (*even && context->verdict->bulge > 0);
    /* A vertex that nearly repeats another is on any circle that the other is on. An offset has a
     * short edge for each vertex, and is round if it would be so without them. */
    return model_has(context->model, CASE_UNEVEN_CIRCLE) &&
           row.edges >= (context->verdict->bulge > 0 ? FEWEST_UNEVEN : FEWEST_UNEVEN_ALONE) &&
           shortest > 4 * same &&
           ((alternates && 2 * sharpest < ROUND_TURN) || is_asymmetric(row, same)) &&
           bend > LEAST_UNEVEN_BEND * noise;
}

static void free_tangent_lines(Row row, double noise, Exact *exact) {
    const Knot *first = row_knot(row, 0);
    const Knot *after = row_knot(row, row.edges);
    if (fabs(first->turn - exact->of[first->slot].bend.leave) * knot_shorter_edge(first) < noise)
        exact->of[first[-1].slot] = (ExactEdge){0};
    if (fabs(after->turn - exact->of[after[-1].slot].bend.arrive) * knot_shorter_edge(after) <
        noise)
        exact->of[after->slot] = (ExactEdge){0};
}

static void mark_circle(Row row, const Context *context, Exact *exact) {
    const double noise = context->verdict->rounding;
    Primitive circle;
    bool even = false;
    /* Of a line that is no curve otherwise, all must be on the circle. */
    if (context->verdict->bulge == 0 && !context->verdict->coarse &&
        row.edges < knots_edges(row.knots))
        return;
    if (!proves_circle(row, context, &even) || !fit_circle(row, OFF_CIRCLE * noise, &circle))
        return;
    for (ptrdiff_t i = 0; i < row.edges; i++) {
        const Knot *k = row_knot(row, i);
        exact->even_steps += even && !is_exact(exact, k);
        exact->of[k->slot] = (ExactEdge){
            bend_between(k, primitive_heading(&circle, k->at), primitive_heading(&circle, k[1].at)),
            .known = true, .circular = true, .round = even};
    }
    if (row.edges < row.knots->count && model_has(context->model, CASE_TANGENT_LINE))
        free_tangent_lines(row, noise, exact);
}

static void find_rows(const Knots *knots, const Context *context, Exact *exact) {
    ptrdiff_t start = 0;
    while (start < knots->count && is_round(&knots->at[start], context))
        start++;
    if (start == knots->count) {
        mark_circle((Row){knots, 0, knots->count}, context, exact);
        return;
    }
    ptrdiff_t round = 0;
    for (ptrdiff_t i = start + 1; i <= start + knots_edges(knots); i++) {
        if (is_round(knots_wrapped(knots, i), context)) {
            round++;
        } else if (round > 0) {
            mark_circle((Row){knots, i - round - 1, round + 2}, context, exact);
            round = 0;
        }
    }
}

bool circles_find(const Knots *knots, const Exact *polynomials, const Context *context,
                  Exact *exact) {
    if (!exact_copy(knots, polynomials, context->arena, exact))
        return false;
    if (knots->count < 4 || context->verdict->kind == LINE_DATA)
        return true;
    find_rows(knots, context, exact);

    return true;
}
