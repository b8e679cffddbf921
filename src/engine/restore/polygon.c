#include "engine/restore/polygon.h"

enum { HEXAGON = 6 };

static bool is_symmetric_hexagon(const Knots *knots) {
    for (const Knot *k = knots->at; k < knots->at + HEXAGON / 2; k++)
        if (knots->count != HEXAGON || fabs(k->turn - k[HEXAGON / 2].turn) >= 5 * DEGREE)
            return false;
    return true;
}

static bool is_blunt_star(const Knots *knots) {
    const double apart = fabs(knots->at[0].turn - knots->at[1].turn);
    for (const Knot *k = knots->at; k < knots_end(knots); k++)
        if (fabs(k->turn - knots->at[k->slot % 2].turn) >= apart / 4)
            return false;
    return knots->count % 2 == 0 && apart > 4 * DEGREE;
}

static bool is_winding_star(const Knots *knots) {
    const double turn = knots->at->turn;
    for (const Knot *k = knots->at; k < knots_end(knots); k++)
        if (fabs(k->turn - turn) >= fabs(turn) / 4)
            return false;
    return fabs(turn) * (double)knots->count > 3 * PI;
}

static bool has_known_curve(const Knots *knots, const Exact *exact) {
    for (const Knot *k = knots->at; k < knots_end(knots); k++)
        if (is_exact(exact, k) || k->hint == HINT_NORMAL)
            return true;
    return false;
}

bool knots_are_polygon(const Knots *knots, const Exact *exact, const Context *context) {
    const Model *model = context->model;
    if (knots->closed && model_has(model, CASE_WINDING_STAR) && is_winding_star(knots))
        return true;
    return knots->closed && !has_known_curve(knots, exact) &&
           ((model_has(model, CASE_BLUNT_STAR) && is_blunt_star(knots)) ||
            (model_has(model, CASE_HEXAGON) && is_symmetric_hexagon(knots)));
}
