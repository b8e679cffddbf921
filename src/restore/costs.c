#include "restore/costs.h"

#include <string.h>

/* Dearer than any evidence, but possible where nothing else is. */
#define UNLIKELY 1e3
/* Keeps the logarithm of nothing finite. */
#define TRACE 0.01
/* An S bulges 2 / sqrt(27) as far as an arc with the same end angles. */
#define BULGE_OF_S 0.385

/* The base 2 logarithm to within 0.09, read off the bits: log2 itself would take most of the time.
 */
static double octaves(double ratio) {
    int64_t bits = 0;
    memcpy(&bits, &ratio, sizeof bits);
    return (double)bits * 0x1p-52 - 1023;
}

static double excess(double value, double threshold) {
    return greater(value - threshold, 0);
}

/* How many doublings the ratio is above 1. */
static double doublings(double ratio) {
    return excess(octaves(ratio), 0);
}

/* The part of the turn at `k` that the exact pieces beside it do not account for. */
static double open_turn(const Knot *k, const Exact *exact) {
    return k->turn - exact->of[k[-1].slot].bend.arrive - exact->of[k->slot].bend.leave;
}

static KnotCosts costs_of(double corner, double smooth, double joint) {
    return (KnotCosts){{corner, smooth, joint, joint}};
}

KnotCosts knot_costs(const Knot *k, const Exact *exact, const Context *context) {
    const Model *m = context->model;
    const Facets *facets = context->facets;
    if (k->hint == HINT_NORMAL) /* a joint only at an open end, beyond which all is straight */
        return (KnotCosts){{[KNOT_CORNER] = 10 * UNLIKELY,
                            [KNOT_LINE_TO_CURVE] = k[-1].no_edge ? 0 : 10 * UNLIKELY,
                            [KNOT_CURVE_TO_LINE] = k->no_edge ? 0 : 10 * UNLIKELY}};
    const bool rough = facets->rough_edge > 0 && !knot_is_square(k, facets->noise);
    const double turn = fabs(k->turn) * (rough ? m->rough_turn : 1);
    const int exact_sides = is_exact(exact, k - 1) + is_exact(exact, k);
    if (k->loose_end || k->hint == HINT_CORNER || (turn > STEEPEST_IN_PIECE && exact_sides < 2))
        return costs_of(0, NEVER, NEVER);
    const double open = fabs(open_turn(k, exact));
    if (exact_sides == 2)
        return costs_of(open > m->exact_corner_turn ? 0 : UNLIKELY, 1, UNLIKELY);

    const double shallow = m->shallow_corner * doublings(1 / (open / m->shallow_turn + TRACE));
    const double unexpected = rough ? m->rough_corner : facets->flowing ? m->flowing_corner : 0;
    const double corner = m->corner + shallow + unexpected;
    const double joint = m->joint + m->steep_joint * excess(turn, m->steep_joint_turn);
    const bool lone = !rough && k->turn * k[-1].turn < 0 && k->turn * k[1].turn < 0;
    const double notch = lone ? m->notch * turn : 0;
    if (exact_sides == 0)
        return costs_of(corner, m->steep * excess(turn, m->steep_turn) + notch, joint);

    const double blur = facets->noise / knot_shorter_edge(k) + m->least_miss;
    const double miss = m->miss * doublings(1 + open / blur);
    return costs_of(corner, m->after_exact + m->steep_joint * excess(open, m->steep_joint_turn),
                    joint + miss - m->continuation);
}

/* Whether the edges two steps apart, across these two turns, are parallel or square. */
static bool is_aligned(const Knot *k, double noise) {
    const double turn = fabs(k->turn + k[1].turn);
    const double off = lesser(lesser(turn, fabs(turn - PI / 2)), fabs(turn - PI));
    return !k->loose_end && !k[1].loose_end && off * lesser(k[-1].length, k[1].length) < 2 * noise;
}

static void add_straight_costs(const Knot *k, const Exact *exact, const Context *context,
                               EdgeCosts *costs) {
    const Model *m = context->model;
    const double noise = context->facets->noise;
    const double per_length = 1 / k->length;
    const bool square = knot_is_square(k, noise) || knot_is_square(k + 1, noise);
    const bool aligned = is_aligned(k - 1, noise) || is_aligned(k + 1, noise);
    const double shortness = doublings(m->short_line_length * context->facets->bulge * per_length);
    const double line = (is_exact(exact, k) ? UNLIKELY : m->straight) + m->short_line * shortness -
                        (square ? m->right_angle : 0) - (aligned ? m->aligned : 0);
    const double stubby_start = m->stubby * doublings(m->stubby_ratio * k[-1].length * per_length);
    const double stubby_end = m->stubby * doublings(m->stubby_ratio * k[1].length * per_length);

    costs->of[KNOT_CORNER][KNOT_CORNER] = line - m->polygon_edge;
    costs->of[KNOT_CORNER][KNOT_LINE_TO_CURVE] = line + stubby_end;
    costs->of[KNOT_CURVE_TO_LINE][KNOT_CORNER] = line + stubby_start;
    costs->of[KNOT_CURVE_TO_LINE][KNOT_LINE_TO_CURVE] = line + stubby_start + stubby_end;
}

/* A curved edge, in units of its own length. */
typedef struct {
    const Model *model;
    double bounds_per_radian; /* its bulge, if it meets the curve at one radian */
    double noise;
} Facet;

/* For an edge that meets the curve at `angle`. */
static double bulge_cost(const Facet *facet, double angle) {
    const Model *m = facet->model;
    const double bulge = fabs(angle) * facet->bounds_per_radian;
    return m->over_bulge * doublings(bulge * (1 / m->high_bulge)) +
           m->under_bulge * excess(0, octaves(bulge * (1 / m->low_bulge) + TRACE));
}

/* For an edge whose two ends each say at what angle it meets the curve. */
static double two_ended_cost(const Facet *facet, double start, double end) {
    const Model *m = facet->model;
    const double per_bend = 1 / (fabs(start) + fabs(end) + facet->noise);
    const double mismatch = fabs(start - end) * per_bend;
    return bulge_cost(facet, (fabs(start + end) + BULGE_OF_S * fabs(start - end)) / 2) +
           m->mismatch * mismatch +
           m->agreement * octaves(mismatch + facet->noise * per_bend + m->least_mismatch);
}

/* For an edge that leaves a line or an exact piece by `joint` one way, and meets the curve by
 * `other` the other. */
static double swerve_cost(const Facet *facet, double joint, double other) {
    return joint * other < 0 ? facet->model->swerve * fabs(joint) * facet->bounds_per_radian : 0;
}

static double uneven_cost(const Model *m, double ratio) {
    return m->uneven * excess(fabs(octaves(ratio)), octaves(m->even_ratio));
}

static void add_curved_costs(const Knot *k, const Exact *exact, const Context *context,
                             EdgeCosts *costs) {
    const Model *m = context->model;
    const Facet facet = {m, k->length / 4 / context->facets->bulge,
                         context->facets->noise / k->length + 1e-12};
    /* At a smooth knot the edge has its share of the turn; at a joint, all of it. */
    const double start =
        is_exact(exact, k - 1) ? open_turn(k, exact) : k->curvature * k->length / 2;
    const double end =
        is_exact(exact, k + 1) ? open_turn(k + 1, exact) : k[1].curvature * k->length / 2;
    if (is_exact(exact, k - 1) && is_exact(exact, k + 1) &&
        fabs(start) + fabs(end) < 4 * facet.noise + m->least_miss &&
        model_has(m, CASE_LINE_BETWEEN_PIECES))
        return;
    const double uneven_start = uneven_cost(m, k[-1].length / k->length);
    const double uneven_end = uneven_cost(m, k[1].length / k->length);

    double *from_corner = costs->of[KNOT_CORNER];
    from_corner[KNOT_SMOOTH] = bulge_cost(&facet, end) + m->cornered_edge + uneven_end;
    from_corner[KNOT_CURVE_TO_LINE] = bulge_cost(&facet, k[1].turn) + m->stub_edge;

    double *from_smooth = costs->of[KNOT_SMOOTH];
    from_smooth[KNOT_CORNER] = bulge_cost(&facet, start) + m->cornered_edge + uneven_start;
    const double forced = (is_exact(exact, k - 1) ? swerve_cost(&facet, start, end) : 0) +
                          (is_exact(exact, k + 1) ? swerve_cost(&facet, end, start) : 0);
    from_smooth[KNOT_SMOOTH] =
        two_ended_cost(&facet, start, end) + forced + uneven_start + uneven_end;
    from_smooth[KNOT_CURVE_TO_LINE] = two_ended_cost(&facet, start, k[1].turn) +
                                      swerve_cost(&facet, k[1].turn, start) + uneven_start;

    double *from_line = costs->of[KNOT_LINE_TO_CURVE];
    from_line[KNOT_CORNER] = bulge_cost(&facet, k->turn) + m->stub_edge;
    from_line[KNOT_SMOOTH] =
        two_ended_cost(&facet, k->turn, end) + swerve_cost(&facet, k->turn, end) + uneven_end;
    from_line[KNOT_CURVE_TO_LINE] = two_ended_cost(&facet, k->turn, k[1].turn) + m->lone_edge;
}

static void make_curves_free(EdgeCosts *costs) {
    for (KnotKind start = 0; start < KNOT_KINDS; start++)
        for (KnotKind end = 0; end < KNOT_KINDS; end++)
            if (!edge_is_straight(start, end))
                costs->of[start][end] = 0;
}

EdgeCosts edge_costs(const Knot *k, const Exact *exact, const Context *context) {
    const Facets *facets = context->facets;
    EdgeCosts costs;
    for (KnotKind start = 0; start < KNOT_KINDS; start++)
        for (KnotKind end = 0; end < KNOT_KINDS; end++)
            costs.of[start][end] = NEVER;
    add_straight_costs(k, exact, context, &costs);
    if (k->no_edge)
        return costs;
    const bool stands_out = facets->rough_edge > 0 &&
                            k->length > context->model->rough_straight_length * facets->rough_edge;
    if (is_exact(exact, k) || k->hint == HINT_NORMAL || k[1].hint == HINT_NORMAL)
        make_curves_free(&costs);
    else if (facets->bulge > 0 && !stands_out)
        add_curved_costs(k, exact, context, &costs);
    return costs;
}
