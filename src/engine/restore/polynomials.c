#include "engine/restore/polynomials.h"

#include "engine/restore/steps.h"
#include "engine/verdict/graph.h"

/* At even steps round an ellipse, each step is one and the same multiple of the sum of its
 * neighbours. Circles have their own search. */
static bool is_ellipse(const Knot *k, const Point steps[4], const Context *context) {
    const Model *model = context->model;
    const double noise = context->verdict->rounding;
    const Point sums[2] = {point_add(steps[0], steps[2]), point_add(steps[1], steps[3])};
    const double factor = (point_dot(sums[0], steps[1]) + point_dot(sums[1], steps[2])) /
                          (square(k[1].length) + square(k[2].length));
    const double most = square(model->third_difference * noise);
    return factor < 2 && factor > 2 * cos(ROUND_TURN) &&
           square(k[0].length - k[1].length) + square(k[1].length - k[2].length) > most &&
           point_distance_squared(sums[0], point_scale(steps[1], factor)) < most &&
           point_distance_squared(sums[1], point_scale(steps[2], factor)) < most;
}

static bool is_half_square(const Knot *k) {
    return fabs(fabs(k->turn) - PI / 4) < DEGREE / 4;
}

/* How many edges from `k` on make a window of even steps: 3 for a parabola, 4 for a cubic, an
 * ellipse or a graph, or 0. */
static int even_window(const Knot *k, const Context *context) {
    const Model *model = context->model;
    const double noise = context->verdict->rounding;
    if (!knot_is_inner(k + 1) || !knot_is_inner(k + 2) ||
        (is_half_square(k + 1) && is_half_square(k + 2) && model_has(model, CASE_CHAMFER)))
        return 0;
    const Point steps[4] = {knot_edge(k), knot_edge(k + 1), knot_edge(k + 2), knot_edge(k + 3)};
    const Point bends[3] = {point_sub(steps[1], steps[0]), point_sub(steps[2], steps[1]),
                            point_sub(steps[3], steps[2])};
    const double bend = greater(point_dot(bends[0], bends[0]), point_dot(bends[1], bends[1]));
    const double sharpest = greater(fabs(k[1].turn), fabs(k[2].turn));
    if (point_distance_squared(bends[0], bends[1]) < square(model->third_difference * noise) &&
        bend > square(model->significance * model->third_difference * noise *
                      (1 + model->sharpness_doubt * sharpest)) &&
        sharpest < STEEPEST_IN_PIECE)
        return 3;
    if (!knot_is_inner(k + 3))
        return 0;
    const double most = greater(bend, point_dot(bends[2], bends[2]));
    const double fourth =
        point_distance_squared(point_add(bends[0], bends[2]), point_scale(bends[1], 2));
    if (most < square(model->significance * model->fourth_difference * noise))
        return 0;
    const double steepest = greater(sharpest, fabs(k[3].turn));
    if (fourth < square(model->fourth_difference * noise) && steepest < STEEPEST_IN_PIECE &&
        most > square(model->significance * model->fourth_difference * noise *
                      (1 + model->sharpness_doubt * steepest)))
        return 4;
    const bool other =
        (model_has(model, CASE_ELLIPSE) && is_ellipse(k, steps, context)) ||
        (context->verdict->kind == LINE_PLOTTED && knot_is_plotted(k + 2, noise, model));
    return other ? 4 : 0;
}

/* The velocity at an end of a parabola, from its nearer and its farther step. */
static Point parabola_end(Point near, Point far) {
    return point_step(near, point_sub(near, far), 0.5);
}

/* Whether a curve that ends with these two steps goes on as the line or parabola beyond them. */
static bool parabola_continues(Point near, Point far, const Knot *next, const Knot *beyond,
                               const Context *context) {
    const Model *model = context->model;
    const double noise = context->verdict->rounding;
    const Point own = parabola_end(near, far);
    const double blur = model->tangent_blur * noise * (1 / point_length(near) + 1 / next->length);
    return is_along(own, next->direction, blur) ||
           is_along(own, parabola_end(knot_edge(next), knot_edge(beyond)), blur);
}

/* Two smoothly joined parabolas of two steps each, as TrueType has, pass for one cubic. Only what
 * lies beyond their ends tells them apart. */
static void prefer_parabolas(const Knot *k, const Point steps[4], const Context *context,
                             Point velocities[5]) {
    if (parabola_continues(steps[0], steps[1], k - 1, k - 2, context) ||
        parabola_continues(steps[3], steps[2], k + 4, k + 5, context)) {
        steps_velocities(steps, 2, velocities);
        steps_velocities(steps + 2, 2, velocities + 2);
    }
}

/* The next window, which has `next_edges`, will overwrite the edges in its own middle. */
static void mark_window(const Knot *k, int edges, int next_edges, bool alone,
                        const Context *context, Exact *exact) {
    const Point steps[4] = {knot_edge(k), knot_edge(k + 1), knot_edge(k + 2), knot_edge(k + 3)};
    Point velocities[5];
    steps_velocities(steps, edges, velocities);
    if (edges == 4 && alone && model_has(context->model, CASE_TWO_PARABOLAS))
        prefer_parabolas(k, steps, context, velocities);
    for (int e = 0; e < edges; e++) {
        ExactEdge *edge = &exact->of[k[e].slot];
        const bool in_middle = e > 0 && e + 1 < edges; /* which is a window's best part */
        if ((e >= 2 && e < next_edges) || (edge->known && !in_middle))
            continue;
        exact->even_steps += !edge->known;
        *edge = steps_edge(k + e, velocities + e, context->model);
    }
}

static double bend_at(const Knot *k) {
    return point_distance(knot_edge(k), knot_edge(k - 1));
}

/* A window whose bends grow toward a cusp looks smooth, but the bend after it is suddenly small.
 * One that straddles it is a parabola by symmetry. */
static bool ends_at_cusp(const Knot *k) {
    return (!k->loose_end && bend_at(k + 1) > bend_at(k + 2) && bend_at(k) < bend_at(k + 1) / 4) ||
           (!k[4].no_edge && bend_at(k + 3) > bend_at(k + 2) &&
            bend_at(k + 4) < bend_at(k + 3) / 4);
}

bool polynomials_find(const Knots *knots, const Context *context, Exact *exact) {
    *exact = (Exact){ARENA_ZEROED(context->arena, ExactEdge, knots_slots(knots)), 0};
    if (!exact->of)
        return false;
    const Verdict *verdict = context->verdict;
    if (knots->count < 4 || (verdict->bulge == 0 && verdict->kind != LINE_PLOTTED) ||
        verdict->kind == LINE_CONTOURED)
        return true;
    int before = even_window(knots->at - 1, context);
    int edges = even_window(knots->at, context);
    for (const Knot *k = knots->at; k < knots->at + knots_edges(knots); k++) {
        const int next = even_window(k + 1, context);
        const bool alone = before == 0 && next == 0;
        const bool goes_on = k + 1 < knots->at + knots_edges(knots) && next < knots->count;
        if (edges > 0 && edges < knots->count &&
            !(alone && verdict->kind == LINE_PLOTTED && (edges == 3 || ends_at_cusp(k))))
            mark_window(k, edges, goes_on ? next : 0, alone, context, exact);
        before = edges;
        edges = next;
    }
    return true;
}
