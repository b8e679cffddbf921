#include "engine/restore/demands.h"

/* A run that leaves a curve at no more than this always counts as tangent to it. */
#define TANGENT_ENOUGH (2 * DEGREE)

/* Whether an end goes on from its curve as a faceted arc would: by half the next turn. */
static bool continues_curve(const Knot *end, const Knot *next, const Roles *roles) {
    const double share =
        roles->of[next->slot].corner || next->turn == 0 ? 0 : end->turn / next->turn;
    return fabs(end->turn) < TANGENT_ENOUGH ||
           (fabs(end->turn) < 25 * DEGREE && share > 0.2 && share < 0.8);
}

/* How much rounding may have added to the turn. Coarser coordinates were chosen, not rounded. */
static double turn_blur(const Knot *k, double noise) {
    return clamp(sqrt(2) * noise * (1 / k[-1].length + 1 / k->length), 1e-9, 2 * DEGREE);
}

bool corners_by_rule(const Knots *knots, const Demands *demands, Arena *arena, Roles *roles) {
    const Method *method = &demands->method;
    const double angle = method_has_angle(method) ? method->corner_degrees * DEGREE : INFINITY;
    if (!roles_new(knots, arena, roles))
        return false;
    for (const Knot *k = knots->at; k < knots_end(knots); k++)
        roles->of[k->slot].corner |=
            k->hint == HINT_CORNER ||
            (k->hint == HINT_NONE && fabs(k->turn) > angle + turn_blur(k, demands->noise));
    if (!knots->closed) {
        const Knot *first = knots->at;
        const Knot *last = knots_end(knots) - 1;
        roles->of[first->slot].corner |=
            demands->loose_ends || !continues_curve(first, first + 1, roles);
        roles->of[last->slot].corner |=
            demands->loose_ends || !continues_curve(last, last - 1, roles);
    }
    return true;
}

/* The strongest restraint on any input edge that the knot's edge stands for. */
static Restraint restraint_of(const Polyline *line, const Knot *k) {
    const uint32_t end = k[1].vertex > k->vertex ? k[1].vertex : k[1].vertex + line->count;
    Restraint most = RESTRAINT_NONE;
    for (uint32_t i = k->vertex; i < end; i++)
        if (polyline_restraint(line, i) > most)
            most = polyline_restraint(line, i);
    return most;
}

static void restrain(const Knots *knots, Rule rule, Roles *roles) {
    for (const Knot *k = knots->at; k < knots->at + knots_edges(knots); k++) {
        Role *own = &roles->of[k->slot];
        Role *next = &roles->of[k[1].slot];
        own->restraint = restraint_of(knots->line, k);
        if (own->restraint > RESTRAINT_NONE)
            own->needed = next->needed = true;
        if (own->restraint >= (rule.scheme == SCHEME_AUTO ? RESTRAINT_STRAIGHT : RESTRAINT_NODES))
            own->straight = own->corner = next->corner = true;
    }
}

bool roles_as_demanded(const Knots *knots, const Roles *chosen, const Demands *demands,
                       Arena *arena, Roles *roles) {
    const Rule rule = demands->method.rule;
    if (!roles_copy(knots, chosen, arena, roles))
        return false;
    if (knots->line->restraints)
        restrain(knots, rule, roles);
    /* A restored loop that is smooth all round starts at its best node. */
    bool keeps_start = rule.scheme != SCHEME_AUTO;
    for (ptrdiff_t i = 0; i < knots->count; i++)
        keeps_start = keeps_start || roles->of[i].corner || roles->of[i].straight;
    for (const Knot *k = knots->at; k < knots_end(knots); k++) {
        const Vertex *vertex = &knots->line->vertices[k->vertex];
        Role *role = &roles->of[k->slot];
        role->needed |= vertex->pinned || (vertex->start && keeps_start) ||
                        demands->keeps_vertices || demands->keeps_knots;
        /* A curve that only passes near its vertices has to end at one that must stay. Loops that
         * merely touch may part. */
        role->corner |=
            !rule_interpolates(rule) && vertex->touched && (!knots->closed || vertex->tied);
    }
    for (const Knot *k = knots->at; k < knots->at + knots_edges(knots); k++) {
        const bool given = k->hint == HINT_NORMAL || k[1].hint == HINT_NORMAL;
        roles->of[k->slot].straight |=
            roles->of[k->slot].corner && roles->of[k[1].slot].corner && !given;
    }
    return true;
}
