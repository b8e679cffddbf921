#include "smooth/interpret.h"

#include "analyze/circles.h"
#include "analyze/joints.h"
#include "analyze/polynomials.h"
#include "analyze/tangents.h"
#include "analyze/thin.h"
#include "refine/normals.h"

/* A run that leaves a curve at no more than this always counts as tangent to it. */
#define TANGENT_ENOUGH (2 * DEGREE)
#define MOSTLY_EVEN 0.45

static Knot *knot_after(const Knots *knots, ptrdiff_t index) {
    return &knots->at[index + 1 < knots->count ? index + 1 : 0];
}

static void make_straight(const Knots *knots, ptrdiff_t edge) {
    knots->at[edge].straight = knots->at[edge].corner = true;
    knot_after(knots, edge)->corner = true;
}

/* Whether an end goes on from its curve as a faceted arc would: by half the next turn. */
static bool continues_curve(const Knot *end, const Knot *next) {
    const double share = next->corner || next->turn == 0 ? 0 : end->turn / next->turn;
    return fabs(end->turn) < TANGENT_ENOUGH ||
           (fabs(end->turn) < 25 * DEGREE && share > 0.2 && share < 0.8);
}

static bool find_corners(const Chain *chain, Workshop *shop) {
    const Method *method = &chain->shape->method;
    Knots *knots = &shop->knots;
    if (chain->noisy && method->corners == CORNERS_AUTO) {
        corners_by_angle(knots, INFINITY);
        return true;
    }
    if (method->corners == CORNERS_AUTO)
        return corners_find(knots, &chain->facets, &shop->trail);
    corners_by_angle(knots,
                     method->corners == CORNERS_NONE ? INFINITY : method->corner_degrees * DEGREE);
    if (!knots->closed) {
        Knot *first = knots->at;
        Knot *last = first + knots->count - 1;
        first->corner |= !continues_curve(first, first + 1) || shop->settings->levels != NOT_SET;
        last->corner |= !continues_curve(last, last - 1) || shop->settings->levels != NOT_SET;
    }
    return true;
}

/* The strongest restraint on any input edge that the knot's edge stands for. */
static Restraint restraint_of(const Polyline *line, const Knot *from, const Knot *to) {
    const uint32_t end = to->vertex > from->vertex ? to->vertex : to->vertex + line->count;
    Restraint most = RESTRAINT_NONE;
    for (uint32_t i = from->vertex; i < end; i++)
        if (polyline_vertex(line, i)->restraint > most)
            most = polyline_vertex(line, i)->restraint;
    return most;
}

/* Puts in what the rest of the drawing demands of the chain. */
static void apply_constraints(const Chain *chain, Knots *knots) {
    const Rule rule = chain->shape->method.rule;
    Knot *k = knots->at;
    for (ptrdiff_t i = 0; chain->restrained && i < knots_edges(knots); i++) {
        k[i].restraint = restraint_of(&chain->line, &k[i], knot_after(knots, i));

        if (k[i].restraint > RESTRAINT_NONE)
            k[i].node = knot_after(knots, i)->node = true;
        if (k[i].restraint >= (rule.scheme == SCHEME_AUTO ? RESTRAINT_STRAIGHT : RESTRAINT_NODES))
            make_straight(knots, i);
    }
    for (ptrdiff_t i = 0; i < knots->count; i++) {
        k[i].node |= chain->keeps_vertices || (chain->flattened && rule_interpolates(rule));
        /* A curve that only passes near its vertices has to end at one that must stay. */
        k[i].corner |= !rule_interpolates(rule) && chain->line.vertices[k[i].vertex].touched;
    }
    knots_pad(knots);
    for (ptrdiff_t i = 0; i < knots_edges(knots); i++) {
        const bool given = k[i].hint == HINT_NORMAL || k[i + 1].hint == HINT_NORMAL;
        k[i].straight |= k[i].corner && k[i + 1].corner && !given;
    }
    knots_pad(knots);
}

/* MLR of degree 1 makes one arc of each edge. Where two arcs meet at an angle, so be it. */
static void make_one_arc_each(Knots *knots) {
    Knot *k = knots->at;
    for (ptrdiff_t i = 0; i < knots_edges(knots); i++) {
        k[i].leave = k[i].arrive = k[i].straight ? 0 : (k[i].leave + k[i].arrive) / 2;
        k[i].speeds[0] = k[i].speeds[1] = 0;
    }
    knots_pad(knots);
    for (ptrdiff_t i = 0; i < knots->count; i++)
        k[i].corner |= fabs(k[i].turn - k[i].leave - k[i - 1].arrive) > 1e-4;
    knots_pad(knots);
}

/* Marks the exact pieces. Returns whether the chain was faceted mostly at even steps, in which case
 * it has a vertex at every joint. */
static bool find_pieces(Knots *knots, const Facets *facets) {
    const size_t even = polynomials_find(knots, facets);
    const size_t round = circles_find(knots, facets);
    return (double)(even + round) >= MOSTLY_EVEN * (double)knots_edges(knots);
}

/* Corrects the tangents of a restored curve, where they may only be estimates. */
static void correct_restored(const Chain *chain, Knots *knots, bool may_lack_joints) {
    if (may_lack_joints && chain->facets.rough_edge == 0)
        joints_relocate(knots, &chain->facets);
    if (chain->shape->method.corners == CORNERS_AUTO && !chain->noisy)
        tangents_rein_in(knots, &chain->facets);
    for (Knot *k = knots->at; chain->restrained && k < knots->at + knots->count; k++)
        if (k->restraint >= RESTRAINT_HALF)
            knot_pull_taut(k, k->restraint == RESTRAINT_HALF ? 0.5 : 0.2);
}

bool chain_interpret(Chain *chain, Workshop *shop) {
    const Method *method = &chain->shape->method;
    const Polyline *line = &chain->line;
    Knots *knots = &shop->knots;
    const bool restores = method->rule.scheme == SCHEME_AUTO;
    const bool infers = restores || method->corners == CORNERS_AUTO;
    const bool thins = method->corners == CORNERS_AUTO && !chain->keeps_vertices && !chain->noisy;
    if (!(thins ? knots_take_telling(knots, line, chain->facets.noise)
                : knots_take_all(knots, line)))
        return false;
    const bool even = infers && !chain->noisy && find_pieces(knots, &chain->facets);
    if (!find_corners(chain, shop))
        return false;
    apply_constraints(chain, knots);
    if (restores && thins && !chain->restrained)
        circles_snap(knots, line, &chain->facets);
    if (infers) {
        polynomials_extend(knots, &chain->facets);
        tangents_estimate(knots, line, &chain->facets);
    } else {
        normals_naive(knots);
    }
    if (restores)
        correct_restored(chain, knots, thins && !even);
    else if (!rule_is_linear(method->rule))
        chain->opposite_normals = normals_apply_given(knots, line);
    if (method->rule.scheme == SCHEME_MLR && method->rule.degree == 1)
        make_one_arc_each(knots);
    return true;
}
