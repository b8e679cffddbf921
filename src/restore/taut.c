#include "restore/taut.h"

/* With shorter handles the knot would look like a corner. */
#define TAUTEST 0.15

/* Where one end turns far more than the other, a handle of the usual length makes an ear. One that
 * ends where the tangents meet does not. */
static void spare_ear(Bend *bend, const Model *model) {
    const double angles[2] = {fabs(bend->leave), fabs(bend->arrive)};
    const int sharp = angles[1] > angles[0];
    const double speed = 3 * angles[!sharp] / (angles[0] + angles[1]);
    if (angles[sharp] < model->ear_angle || speed >= 1)
        return;
    *bend = bend_pulled_taut(*bend, 1);
    bend->speeds[sharp] *= (float)greater(speed, 2 * TAUTEST);
}

bool bends_pull_taut(const Knots *knots, const Roles *roles, const Exact *exact, const Bends *slack,
                     double bound, const Context *context, Bends *bends) {
    const Model *model = context->model;
    if (!bends_copy(knots, slack, context->arena, bends))
        return false;
    for (const Knot *k = knots->at; k < knots->at + knots_edges(knots); k++) {
        const Role *role = &roles->of[k->slot];
        Bend *bend = &bends->of[k->slot];
        const bool at_corner = role->corner || roles->of[k[1].slot].corner;
        const double most =
            bound * (at_corner ? model->largest_corner_bulge : model->largest_bulge);
        const double bulge = k->length * bend_bulge(bend);
        const bool estimated =
            !is_exact(exact, k) && k->hint != HINT_NORMAL && k[1].hint != HINT_NORMAL;
        if (estimated && most > 0 && bulge > most && model_has(model, CASE_TAUT))
            *bend = bend_pulled_taut(*bend, greater(model->taut_share * most / bulge, TAUTEST));
        if (estimated && context->facets->cell > 0)
            spare_ear(bend, model);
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
