#include "engine/restore/tangents.h"

/* Toward a half turn from its edge, an arc grows without bound. */
#define WIDEST_ANGLE (100 * DEGREE)

/* What is known at a knot before the estimate. */
typedef struct {
    double slope; /* of the curvature along its edge; not a number where that is unknown */
    bool corner;
    bool settled; /* its tangent needs no estimate */
    bool unknown; /* its edge is neither straight nor exact */
} Known;

typedef struct {
    const Model *model;
    Known *known;
    Bend *bends;
} Estimate;

static const Known *known_at(const Estimate *e, const Knot *k) {
    return &e->known[k->slot];
}

static bool is_free(const Estimate *e, const Knot *k) {
    return !known_at(e, k)->corner && !known_at(e, k)->settled;
}

static void set_leave(const Estimate *e, const Knot *k, double leave) {
    e->bends[k->slot].leave = leave;
    e->bends[k[-1].slot].arrive = k->turn - leave;
}

/* Either side of the curve will do, so a given normal counts only up to a half turn. */
static double given_leave(const Knots *knots, const Knot *k) {
    const double tangent = knots->line->normals[k->vertex] + PI / 2;
    return k->turn / 2 + remainder(point_angle(k->direction) - k->turn / 2 - tangent, PI);
}

/* A straight edge decides the tangent; else the exact pieces on both sides do, or on one. */
static double known_leave(const Knot *k, const Roles *roles, const Exact *exact) {
    const double own = exact->of[k->slot].bend.leave;
    const double from_before = k->turn - exact->of[k[-1].slot].bend.arrive;
    if (roles->of[k->slot].straight)
        return 0;
    if (roles->of[k[-1].slot].straight || !is_exact(exact, k))
        return from_before;
    return is_exact(exact, k - 1) ? (own + from_before) / 2 : own;
}

static void settle_known(const Estimate *e, const Knots *knots, const Roles *roles,
                         const Exact *exact) {
    for (size_t i = 0; i < knots_slots(knots); i++) {
        e->bends[i] = exact->of[i].bend;
        e->known[i] = (Known){.slope = NAN,
                              .corner = roles->of[i].corner,
                              .unknown = !roles->of[i].straight && !exact->of[i].known};
    }
    for (const Knot *k = knots->at; k < knots_end(knots); k++) {
        Known *own = &e->known[k->slot];
        own->settled = !own->corner &&
                       (k->hint == HINT_NORMAL || !own->unknown || !known_at(e, k - 1)->unknown);
        if (k->hint == HINT_NORMAL)
            set_leave(e, k, given_leave(knots, k));
        else if (own->settled)
            set_leave(e, k, known_leave(k, roles, exact));
    }
}

/* One end of a curved edge, as that edge sees it. */
typedef struct {
    double curvature, beyond; /* of the circle there, and the length of its other edge */
} End;

static End start_of(const Estimate *e, const Knot *k) {
    return known_at(e, k)->settled ? (End){2 * e->bends[k->slot].leave / k->length, 0}
                                   : (End){k->curvature, k[-1].length};
}

static End end_of(const Estimate *e, const Knot *k) {
    return known_at(e, k + 1)->settled ? (End){2 * e->bends[k->slot].arrive / k->length, 0}
                                       : (End){k[1].curvature, k[1].length};
}

static void find_slopes(const Estimate *e, const Knots *knots) {
    for (const Knot *k = knots->at; k < knots_end(knots); k++) {
        if (!known_at(e, k)->unknown || known_at(e, k)->corner || known_at(e, k + 1)->corner)
            continue;
        const End start = start_of(e, k);
        const End end = end_of(e, k);
        e->known[k->slot].slope =
            3 * (end.curvature - start.curvature) / (start.beyond + k->length + end.beyond);
    }
}

/* How far the slope of the edge from `k` can be trusted, as an error in that slope. */
static double roughness(const Estimate *e, const Knot *k) {
    const double slope = known_at(e, k)->slope;
    const double before = is_free(e, k) ? fabs(slope - known_at(e, k - 1)->slope) : NAN;
    const double after = is_free(e, k + 1) ? fabs(slope - known_at(e, k + 1)->slope) : NAN;
    const double change = isnan(after) ? before : lesser(before, after);
    if (isnan(change))
        return e->model->lone_roughness * fabs(slope);
    return e->model->slope_roughness * fabs(slope) + e->model->change_roughness * change;
}

typedef struct {
    double sum, weight, floor;
} Blend;

static void blend(Blend *mix, double leave, double doubt) {
    if (isnan(leave))
        return;
    const double weight = square(mix->floor / (doubt + mix->floor));
    mix->sum += weight * leave;
    mix->weight += weight;
}

/* The tangent at `k`, judged only from the knots that lie `way` (1 or -1) from it. */
static void blend_one_side(const Estimate *e, Blend *mix, const Knot *k, ptrdiff_t way) {
    const Known *far = known_at(e, k + way);
    if (far->corner)
        return;
    const Knot *edge = way > 0 ? k : k - 1;
    const Knot *next = edge + way;
    const End end = way > 0 ? end_of(e, edge) : start_of(e, edge);
    double angle = far->settled ? end.curvature * edge->length / 2
                                : circle_half_turn(end.curvature, edge->length);
    double doubt = e->model->side_circle_doubt * (fabs(angle) + fabs(k->turn) / 2);
    if (!far->settled && !isnan(known_at(e, next)->slope)) {
        const double lever = edge->length * (edge->length + next->length) / 6;
        angle -= (double)way * known_at(e, next)->slope * lever;
        doubt = e->model->one_sided_doubt * roughness(e, next) * lever;
    }
    blend(mix, way > 0 ? angle : k->turn - angle, doubt);
}

/* Weighs the cubics through each four neighbouring knots by how smooth they are, so that a jump in
 * curvature does not spill over into the tangents beside it. */
static double estimate_leave(const Estimate *e, const Knot *k, double noise) {
    const double circle = circle_half_turn(k->curvature, k->length);
    const double lever = k[-1].length * k->length / 6;
    Blend mix = {0, 0,
                 noise / knot_shorter_edge(k) + e->model->least_doubt * fabs(k->turn) + 1e-12};
    blend(&mix, circle, e->model->circle_doubt * fabs(k->turn));
    blend(&mix, circle + known_at(e, k - 1)->slope * lever, roughness(e, k - 1) * lever);
    blend(&mix, circle + known_at(e, k)->slope * lever, roughness(e, k) * lever);
    blend_one_side(e, &mix, k, -1);
    blend_one_side(e, &mix, k, 1);
    const double leave = mix.weight > 0 ? mix.sum / mix.weight : circle;
    const double between = clamp(leave, lesser(k->turn, 0) - PI / 8, greater(k->turn, 0) + PI / 8);
    /* At a spike, neither edge takes more than a quarter turn. */
    return clamp(between, greater(k->turn, 0) - PI / 2, lesser(k->turn, 0) + PI / 2);
}

/* At a corner the curve carries on as it was going. */
static void extend_to_corner(const Estimate *e, const Knot *k) {
    const bool at_start = known_at(e, k)->corner;
    if (!known_at(e, k)->unknown || at_start == known_at(e, k + 1)->corner)
        return;
    Bend *bend = &e->bends[k->slot];
    const double known = at_start ? bend->arrive : bend->leave;
    const double slope = !is_free(e, at_start ? k + 1 : k) ? NAN
                         : at_start                        ? -known_at(e, k + 1)->slope
                                                           : known_at(e, k - 1)->slope;
    const double change = isnan(slope) ? 0 : e->model->corner_slope * slope * square(k->length) / 6;
    *(at_start ? &bend->leave : &bend->arrive) = known + clamp(change, -fabs(known), fabs(known));
}

bool tangents_estimate(const Knots *knots, const Roles *roles, const Exact *exact,
                       const Context *context, Bends *bends) {
    bends->of = ARENA_NEW(context->arena, Bend, knots_slots(knots));
    const Estimate e = {context->model, ARENA_NEW(context->arena, Known, knots_slots(knots)),
                        bends->of};
    if (!e.known || !e.bends)
        return false;
    settle_known(&e, knots, roles, exact);
    find_slopes(&e, knots);
    for (const Knot *k = knots->at; k < knots_end(knots); k++)
        if (is_free(&e, k))
            set_leave(&e, k, estimate_leave(&e, k, context->verdict->rounding));
    for (const Knot *k = knots->at; k < knots->at + knots_edges(knots); k++) {
        Bend *bend = &e.bends[k->slot];
        extend_to_corner(&e, k);
        bend->leave = clamp(bend->leave, -WIDEST_ANGLE, WIDEST_ANGLE);
        bend->arrive = clamp(bend->arrive, -WIDEST_ANGLE, WIDEST_ANGLE);
    }
    return true;
}
