#include "engine/restore/overrule.h"

/* An edge this many times as long as a neighbour is no facet of the same curve. */
#define STANDS_OUT 2.0

bool corners_overrule(const Knots *knots, const Roles *found, const Demands *demands, Arena *arena,
                      Roles *roles) {
    *roles = *found;
    if (!demands->method.overruled)
        return true;
    if (!corners_by_rule(knots, demands, arena, roles))
        return false;
    for (const Knot *k = knots->at; k < knots->at + knots_edges(knots); k++) {
        const bool was_straight = found->of[k->slot].straight ||
                                  (found->of[k->slot].corner && found->of[k[1].slot].corner);
        const bool is_facet = !roles->of[k->slot].corner && !roles->of[k[1].slot].corner &&
                              k->length < STANDS_OUT * lesser(k[-1].length, k[1].length);
        roles->of[k->slot].straight = was_straight && !is_facet;
    }
    for (const Knot *k = knots->at; k < knots_end(knots); k++)
        roles->of[k->slot].corner |= roles->of[k[-1].slot].straight && roles->of[k->slot].straight;
    return true;
}
