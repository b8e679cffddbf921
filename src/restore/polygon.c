#include "restore/polygon.h"

enum { HEXAGON = 6, MOST_SPOKES = 24, FEWEST_TOOTHED = 20 };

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

/* The fourth differences of unrelated values are 3.4 times the second; those of a wave are under
 * twice, if it has over four values a period. */
static bool are_unrelated(const double *loop, ptrdiff_t count, double noise) {
    double second = 0;
    double fourth = 0;
    for (ptrdiff_t i = 0; i < count; i++) {
        const double near = loop[(i + 1) % count] + loop[(i + count - 1) % count];
        const double far = loop[(i + 2) % count] + loop[(i + 2 * count - 2) % count];
        second += fabs(near - 2 * loop[i]);
        fourth += fabs(far - 4 * near + 6 * loop[i]);
    }
    return fourth > 2.1 * second && second > 4 * noise * (double)count;
}

/* With each vertex turned back by its share of a lap, the centre's offset sums to nothing. What
 * remains gives the first spoke's direction, and what is then across the spokes gives the centre.
 */
static bool is_radar(const Knots *knots, double noise) {
    const ptrdiff_t count = knots->count;
    if (count > MOST_SPOKES)
        return false;
    double winding = 0;
    for (const Knot *k = knots->at; k < knots_end(knots); k++)
        winding += k->turn;
    Point spokes[MOST_SPOKES];
    Point first = {0, 0};
    for (ptrdiff_t i = 0; i < count; i++) {
        spokes[i] = point_from_angle(copysign(2 * PI, winding) * (double)i / (double)count);
        first = point_add(first, point_along(knots->at[i].at, spokes[i]));
    }
    Point centre = {0, 0};
    for (ptrdiff_t i = 0; i < count; i++) {
        spokes[i] = point_times(spokes[i], point_unit(first));
        const Point across = point_perpendicular(spokes[i]);
        centre = point_step(centre, across, 2 * point_dot(knots->at[i].at, across) / (double)count);
    }
    double values[MOST_SPOKES];
    for (ptrdiff_t i = 0; i < count; i++) {
        const Point value = point_along(point_sub(knots->at[i].at, centre), spokes[i]);
        if (!(fabs(value.y) < noise))
            return false;
        values[i] = value.x;
    }
    return are_unrelated(values, count, noise);
}

/* A gear, a comb or a saw, which no curve elsewhere in its shape should round. */
static bool is_toothed(const Knots *knots) {
    return knots->count >= FEWEST_TOOTHED &&
           6 * knots_count_coarse(knots) > 5 * (double)knots->count;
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
    if (model_has(model, CASE_RADAR) && is_radar(knots, context->facets->noise))
        return true;
    if (model_has(model, CASE_REGULAR_POLYGON) && is_coarse_and_regular(knots, context->facets))
        return true;
    return context->facets->rough_edge == 0 &&
           (is_toothed(knots) || (model_has(model, CASE_HEXAGON) && is_symmetric_hexagon(knots)));
}
