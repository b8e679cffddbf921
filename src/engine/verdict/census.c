#include "engine/verdict/census.h"

enum { LONGEST_PERIOD = KNOT_MARGIN };

static bool is_alike(double a, double b, double factor) {
    return a * b > 0 && fabs(a) < factor * fabs(b) && fabs(b) < factor * fabs(a);
}

static bool is_gentle(const Knot *k, const Model *model) {
    return !k->loose_end && fabs(k->turn) < model->gentle_turn;
}

/* Whether `other`, across an edge of `length`, bends like `k`: as more of the curve, or as the
 * point where it runs into a line. */
static bool agrees(const Knot *k, const Knot *other, double length, double beyond,
                   const Model *model) {
    const double curvature =
        is_alike(length, beyond, model->like_lengths) ? other->curvature : 2 * other->turn / length;
    return is_gentle(other, model) && is_alike(k->curvature, curvature, model->like_curvature);
}

/* An offset cuts each vertex of a faceted curve in two, so long and short edges take turns. */
static bool is_offset(const Knot *k, const Model *model) {
    return is_gentle(k - 1, model) && is_gentle(k + 1, model) && 2 * fabs(k->turn) < ROUND_TURN &&
           is_alike(k->turn, k[-1].turn, 1 + model->steady_curvature) &&
           is_alike(k->turn, k[1].turn, 1 + model->steady_curvature) &&
           is_alike(k[-2].length, k->length, 1 + model->steady_curvature) &&
           is_alike(k[-1].length, k[1].length, 1 + model->steady_curvature);
}

static bool is_regular(const Knot *k, const Model *model) {
    if (!is_alike(k[-1].length, k->length, model->like_lengths))
        return is_offset(k, model);
    return is_gentle(k, model) && (agrees(k, k - 1, k[-1].length, k[-2].length, model) ||
                                   agrees(k, k + 1, k->length, k[1].length, model));
}

static bool is_steady(const Knot *k, const Model *model) {
    const double miss = k[-1].curvature - 2 * k->curvature + k[1].curvature;
    return is_gentle(k - 1, model) && is_gentle(k + 1, model) &&
           fabs(miss) < model->steady_curvature * fabs(k->curvature);
}

/* Whether the two edges at `k` are equal chords of a circle that touches the edge beyond, on the
 * side `way` (1 or -1). */
static bool is_fillet(const Knot *k, ptrdiff_t way, double noise) {
    const double blur = lesser(4 * noise / k->length, 0.03 * fabs(k->turn));
    return fabs(k->turn - 2 * k[way].turn) < blur &&
           fabs(k->length - k[-1].length) < blur * k->length;
}

static bool is_deliberate(const Knot *k, double noise) {
    const double blur = lesser(2 * noise / knot_shorter_edge(k), DEGREE);
    const double turn = fabs(k->turn);
    const double nearest =
        lesser(lesser(fabs(turn - fabs(k[-1].turn)), fabs(turn - fabs(k[-2].turn))),
               lesser(fabs(turn - fabs(k[1].turn)), fabs(turn - fabs(k[2].turn))));
    return knot_is_square(k, noise) || fabs(turn - PI / 4) < blur ||
           (turn > ROUND_TURN && nearest < blur);
}

/* As at even steps along a parabola, a circle or an ellipse, where each step is one and the same
 * multiple of the sum of its neighbours; or along a cubic. */
static bool is_exact(const Knot *k, double noise, const Model *model) {
    const Point steps[4] = {knot_edge(k - 2), knot_edge(k - 1), knot_edge(k), knot_edge(k + 1)};
    const Point sums[2] = {point_add(steps[0], steps[2]), point_add(steps[1], steps[3])};
    const double factor = (point_dot(sums[0], steps[1]) + point_dot(sums[1], steps[2])) /
                          (square(k[-1].length) + square(k->length));
    const double blur = square(model->third_difference * noise);
    const Point fourth =
        point_step(point_sub(steps[3], steps[0]), point_sub(steps[1], steps[2]), 3);
    return !k[-2].no_edge && !k[1].no_edge &&
           point_distance_squared(steps[1], steps[2]) > square(model->significance * noise) &&
           (point_dot(fourth, fourth) < 4 * blur ||
            (factor > 2 * cos(ROUND_TURN) &&
             point_distance_squared(sums[0], point_scale(steps[1], factor)) < blur &&
             point_distance_squared(sums[1], point_scale(steps[2], factor)) < blur));
}

static bool is_parallel(const Knot *k, const Knot *other, double noise) {
    return !k->no_edge && !other->no_edge &&
           fabs(point_cross(k->direction, other->direction)) <
               lesser(2 * noise / lesser(k->length, other->length), DEGREE);
}

/* Whether the turn is more than rounding could make. */
static bool is_clear(const Knot *k, double noise, const Model *model) {
    return fabs(k->turn) * knot_shorter_edge(k) > model->clear_bend * noise;
}

static void add(Measures *measures, double value) {
    measures->items[measures->count++] = (float)value;
}

static double bulge_at(const Knot *k) {
    return fabs(k->curvature) * k[-1].length * k->length / 8;
}

static double unevenness(double a, double b) {
    return fabs(a - b) / (a + b + 1e-300);
}

static void count_gentle(const Knots *knots, const Knot *k, double noise, const Model *model,
                         Census *census, BulgeLists *bulges) {
    const int fillets = is_fillet(k, -1, noise) + is_fillet(k, 1, noise);
    /* In a small loop, as in a slice of pie, it takes three gentle turns in a row. */
    const bool regular =
        fillets > 0 ||
        (fabs(k->turn) < ROUND_TURN &&
         (!knots_are_few(knots) || greater(fabs(k[-1].turn), fabs(k[1].turn)) < ROUND_TURN));
    add(&bulges->gentle, bulge_at(k));
    census->gentle++;
    census->gentle_bulges += bulge_at(k);
    census->gentle_turns += fabs(k->turn);
    if (!regular)
        return;
    add(&bulges->regular, bulge_at(k));
    census->regular++;
    census->fillets += fillets;
    census->steady += is_steady(k, model);
}

/* The most knots whose turn differs from their neighbours' mean, and recurs after some one period.
 */
static double count_periodic(const Knot *first, const Knot *end) {
    int recurring[LONGEST_PERIOD + 1] = {0};
    int most = 0;
    for (const Knot *k = first; k < end; k++) {
        const double relief = fabs(k->turn - (k[-1].turn + k[1].turn) / 2);
        for (int period = 2;
             period <= LONGEST_PERIOD && period < end - first && relief > 8 * DEGREE; period++)
            recurring[period] += greater(fabs(k->turn - k[period].turn),
                                         fabs(k->turn - k[-period].turn)) < relief / 4;
    }
    for (int period = 2; period <= LONGEST_PERIOD; period++)
        most = recurring[period] > most ? recurring[period] : most;
    return most;
}

static Point bend_at(const Knot *k) {
    return point_sub(knot_edge(k), knot_edge(k - 1));
}

/* The fourth difference over the sizes of the second: near 0 where those change smoothly, about
 * 0.75 where they are random, and 1 where they alternate. */
static double roughness_at(const Knot *k) {
    const Point bends[3] = {bend_at(k - 1), bend_at(k), bend_at(k + 1)};
    return point_length(point_step(point_add(bends[0], bends[2]), bends[1], -2)) /
           (point_length(bends[0]) + 2 * point_length(bends[1]) + point_length(bends[2]) + 1e-300);
}

static void count_edge(const Knots *knots, const Knot *k, double noise, const Model *model,
                       Census *census) {
    census->length += k->length;
    census->parallel += is_parallel(k, k + 2, noise) || is_parallel(k, k + 3, noise) ||
                        is_parallel(k, k - 2, noise) || is_parallel(k, k - 3, noise);
    if (!knots->closed && (k == knots->at || k + 2 == knots_end(knots)))
        return;
    census->reversals +=
        k->turn * k[1].turn < 0 && is_clear(k, noise, model) && is_clear(k + 1, noise, model);
    if (is_gentle(k, model) && is_gentle(k + 1, model)) {
        census->uneven_bulges += unevenness(bulge_at(k) + noise, bulge_at(k + 1) + noise);
        census->bulge_pairs++;
    }
}

Census census_take(const Knots *knots, double noise, const Model *model, BulgeLists *bulges) {
    const Knot *const first = knots->at + !knots->closed;
    const Knot *const end = knots_end(knots) - !knots->closed;
    Census census = {.knots = (double)(end - first), .periodic = count_periodic(first, end)};
    for (const Knot *k = knots->at; k < knots->at + knots_edges(knots); k++)
        count_edge(knots, k, noise, model, &census);
    for (const Knot *k = first; k < end; k++) {
        const double turn = fabs(k->turn);
        const double shorter = knot_shorter_edge(k);
        const double longer =
            lesser(greater(k[-1].length, k->length), model->like_lengths * shorter);
        census.deliberate += is_deliberate(k, noise);
        census.exact += is_exact(k, noise, model);
        if (!k[-1].loose_end && !k[1].loose_end) {
            census.inner++;
            census.rough_bends += roughness_at(k);
        }
        census.coarse += turn > ROUND_TURN;
        census.sharp += turn > model->sharp_turn;
        census.uneven_edges += unevenness(k[-1].length, k->length);
        if (is_regular(k, model))
            count_gentle(knots, k, noise, model, &census, bulges);
        if (turn <= model->sharp_turn) {
            add(&bulges->unsharp, turn * (shorter + longer) / 16);
            add(&bulges->lengths, (shorter + longer) / 2);
        }
    }
    return census;
}
