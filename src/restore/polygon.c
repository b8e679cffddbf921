#include "restore/polygon.h"

enum { HEXAGON = 6 };

static bool is_sharp_loop(const Knots *knots, const Model *model) {
    for (const Knot *k = knots->at; knots->count >= HEXAGON && k < knots_end(knots); k++)
        if (fabs(k->turn) <= model->polygon_turn)
            return false;
    return true;
}

static bool is_symmetric_hexagon(const Knots *knots) {
    for (const Knot *k = knots->at; k < knots->at + HEXAGON / 2; k++)
        if (knots->count != HEXAGON || fabs(k->turn - k[HEXAGON / 2].turn) >= 5 * DEGREE)
            return false;
    return true;
}

static bool is_winding_star(const Knots *knots) {
    const double turn = knots->at->turn;
    for (const Knot *k = knots->at; k < knots_end(knots); k++)
        if (fabs(k->turn - turn) >= fabs(turn) / 4)
            return false;
    return fabs(turn) * (double)knots->count > 3 * PI;
}

static bool is_blunt_star(const Knots *knots) {
    const double apart = fabs(knots->at[0].turn - knots->at[1].turn);
    for (const Knot *k = knots->at; k < knots_end(knots); k++)
        if (fabs(k->turn - knots->at[k->slot % 2].turn) >= apart / 4)
            return false;
    return knots->count % 2 == 0 && apart > 4 * DEGREE;
}

static bool is_coarse_and_regular(const Knots *knots, const Facets *facets) {
    const Knot *first = knots->at;
    for (const Knot *k = first; k < knots_end(knots); k++)
        if (fabs(k->turn - first->turn) >= DEGREE ||
            fabs(k->length - first->length) >= 0.02 * first->length)
            return false;
    return fabs(first->turn) * first->length / 8 > 1.25 * facets->bulge;
}

static bool has_known_curve(const Knots *knots, const Exact *exact) {
    for (const Knot *k = knots->at; k < knots_end(knots); k++)
        if (is_exact(exact, k) || k->hint == HINT_NORMAL)
            return true;
    return false;
}

bool knots_are_polygon(const Knots *knots, const Exact *exact, const Context *context) {
    const Model *model = context->model;
    if (!knots->closed)
        return false;
    if (model_has(model, CASE_WINDING_STAR) && is_winding_star(knots))
        return true;
    if (has_known_curve(knots, exact))
        return false;
    if (model_has(model, CASE_BLUNT_STAR) && is_blunt_star(knots))
        return true;
    if (model_has(model, CASE_REGULAR_POLYGON) && is_coarse_and_regular(knots, context->facets))
        return true;
    return context->facets->rough_edge == 0 &&
           ((model_has(model, CASE_SHARP_LOOP) && is_sharp_loop(knots, model)) ||
            (model_has(model, CASE_HEXAGON) && is_symmetric_hexagon(knots)));
}
