#include "engine/restore/restore.h"

#include "engine/restore/circles.h"
#include "engine/restore/contour.h"
#include "engine/restore/corners.h"
#include "engine/restore/joints.h"
#include "engine/restore/overrule.h"
#include "engine/restore/polynomials.h"
#include "engine/restore/short_pieces.h"
#include "engine/restore/tangents.h"
#include "engine/restore/taut.h"
#include "engine/restore/thin.h"

static bool finds_corners(const Demands *demands) {
    return demands->method.corners == CORNERS_AUTO;
}

static bool may_move_vertices(const Demands *demands) {
    return finds_corners(demands) && !demands->keeps_vertices;
}

static bool is_contour(const Demands *demands, const Context *context) {
    return verdict_cell(context->verdict) > 0 && finds_corners(demands);
}

static bool knots_choose(const Polyline *line, const Demands *demands, const Context *context,
                         Knots *knots) {
    if (!may_move_vertices(demands))
        return knots_of_all(line, context->arena, knots);
    return is_contour(demands, context) ? contour_knots(line, context, knots)
                                        : knots_thin(line, context->verdict->rounding,
                                                     context->model, context->arena, knots);
}

static bool corners_choose(const Knots *knots, const Exact *exact, const Demands *demands,
                           const Context *context, Roles *roles) {
    if (!finds_corners(demands))
        return corners_by_rule(knots, demands, context->arena, roles);
    if (is_contour(demands, context))
        return contour_corners(knots, context->arena, roles);
    if (!corners_find(knots, exact, context, roles))
        return false;
    if (context->verdict->noise.as_arcs)
        joints_keep_circles(knots, exact, context, roles);
    return true;
}

bool restore_infer(const Polyline *line, const Demands *demands, const Context *context,
                   Inference *inference) {
    Knots *knots = &inference->knots;
    Roles *roles = &inference->roles;
    Exact polynomials;
    Exact proven;
    Roles found;
    Roles overruled;
    return knots_choose(line, demands, context, knots) &&
           polynomials_find(knots, context, &polynomials) &&
           circles_find(knots, &polynomials, context, &proven) &&
           corners_choose(knots, &proven, demands, context, &found) &&
           corners_overrule(knots, &found, demands, context->arena, &overruled) &&
           roles_as_demanded(knots, &overruled, demands, context->arena, roles) &&
           short_pieces_find(knots, roles, &proven, context, &inference->exact) &&
           tangents_estimate(knots, roles, &inference->exact, context, &inference->bends);
}

bool restore(const Polyline *line, const Demands *demands, const Context *context, Spline *spline) {
    const double bound =
        finds_corners(demands) && !demands->method.overruled && !is_contour(demands, context)
            ? context->verdict->bulge
            : 0;
    Inference found;
    Places places = {NULL};
    Bends bends;
    return restore_infer(line, demands, context, &found) &&
           (!may_move_vertices(demands) || joints_find(&found.knots, &found.roles, &found.exact,
                                                       &found.bends, context, &places)) &&
           bends_pull_taut(&found.knots, &found.roles, &found.exact, &found.bends,
                           (Leash){bound, demands->tolerance}, context, &bends) &&
           spline_build(&found.knots, &found.roles, &bends, places.of, context->arena, spline);
}
