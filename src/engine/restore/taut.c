#include "engine/restore/taut.h"

enum { BULGE_PROBES = 16 };

/* Where one end turns far more than the other, a handle of the usual length makes an ear. One that
 * ends where the tangents meet does not. */
static void spare_ear(Bend *bend, const Model *model) {
    const double angles[2] = {fabs(bend->leave), fabs(bend->arrive)};
    const int sharp = angles[1] > angles[0];
    const double speed = 3 * angles[!sharp] / (angles[0] + angles[1]);
    if (angles[sharp] < model->ear_angle || speed >= 1)
        return;
    *bend = bend_pulled_taut(*bend, 1);
    bend->speeds[sharp] *= (float)greater(speed, model->tautest_ear);
}

/* The true curve over a sharp peak can bulge a little more than is promised. Pulling it in by just
 * that much saves it from losing half. */
static void keep_within_promise(Bend *bend, double length, double slack) {
    const Node edge[2] = {{.direction = {1, 0}, .length = length, .bend = *bend},
                          {.at = {length, 0}}};
    const Cubic cubic = node_cubic(edge);
    double bulge = 0;
    for (int i = 1; i < BULGE_PROBES; i++)
        bulge = greater(bulge, fabs(cubic_at(&cubic, (double)i / BULGE_PROBES).y));
    const double share = (0.99 * WIDEST_BULGE * length + slack) / bulge;
    if (share >= 1)
        return;
    bend->speeds[0] = (float)(3 * share * point_distance(cubic.from, cubic.out) / length);
    bend->speeds[1] = (float)(3 * share * point_distance(cubic.to, cubic.in) / length);
}

/* 0 for an arc, and 1 if one end has no angle or the two are opposed. */
static double lopsidedness(const Bend *bend) {
    return fabs(bend->leave - bend->arrive) / (fabs(bend->leave) + fabs(bend->arrive) + 1e-9);
}

/* How many smooth ends of the edge turn against their curved neighbours, as an unseen corner would.
 */
static int lone_turns(const Knot *k, const Roles *roles) {
    int count = 0;
    for (const Knot *end = k; end <= k + 1; end++) {
        const double before = roles->of[end[-1].slot].corner ? 0 : end->turn * end[-1].turn;
        const double after = roles->of[end[1].slot].corner ? 0 : end->turn * end[1].turn;
        count += !roles->of[end->slot].corner && greater(before, after) <= 0 && before + after < 0;
    }
    return count;
}

/* On a surveyed line, neither sign is anything unusual. */
static double doubt_of(const Knot *k, const Bend *bend, const Roles *roles,
                       const Context *context) {
    const Model *model = context->model;
    return context->verdict->kind == LINE_SURVEYED
               ? 1
               : (1 + model->lopsided_doubt * square(lopsidedness(bend))) *
                     (1 + model->lone_doubt * lone_turns(k, roles));
}

bool bends_pull_taut(const Knots *knots, const Roles *roles, const Exact *exact, const Bends *slack,
                     Leash leash, const Context *context, Bends *bends) {
    const Model *model = context->model;
    if (!bends_copy(knots, slack, context->arena, bends))
        return false;
    for (const Knot *k = knots->at; k < knots->at + knots_edges(knots); k++) {
        const Role *role = &roles->of[k->slot];
        Bend *bend = &bends->of[k->slot];
        const bool at_corner = role->corner || roles->of[k[1].slot].corner;
        const double most = leash.bound *
                            (at_corner ? model->largest_corner_bulge : model->largest_bulge) /
                            doubt_of(k, bend, roles, context);
        const double bulge = k->length * bend_bulge(bend);
        const bool estimated =
            !is_exact(exact, k) && k->hint != HINT_NORMAL && k[1].hint != HINT_NORMAL;
        if (estimated && most > 0 && bulge > most && model_has(model, CASE_TAUT))
            *bend =
                bend_pulled_taut(*bend, greater(model->taut_share * most / bulge, model->tautest));
        if (estimated && verdict_cell(context->verdict) > 0)
            spare_ear(bend, model);
        if (role->restraint == RESTRAINT_NODES && k->hint != HINT_NORMAL &&
            k[1].hint != HINT_NORMAL)
            keep_within_promise(bend, k->length, estimated ? 0 : leash.tolerance);
        if (role->restraint < RESTRAINT_HALF)
            continue;
        const bool half = role->restraint == RESTRAINT_HALF;
        *bend = bend_pulled_taut(*bend, restraint_bulge(role->restraint));
        /* At a corner the tangent is free to give way too. */
        bend->leave *= !role->corner || k->hint == HINT_NORMAL ? 1 : half ? 0.5 : -0.05;
        bend->arrive *= !roles->of[k[1].slot].corner || k[1].hint == HINT_NORMAL ? 1
                        : half                                                   ? 0.5
                                                                                 : -0.05;
    }
    return true;
}
