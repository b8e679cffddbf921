#include "engine/curve/design.h"

#include "engine/fair/fair.h"
#include "engine/restore/restore.h"
#include "engine/subdivide/chart.h"
#include "engine/subdivide/monotone.h"
#include "engine/subdivide/normals.h"

static bool take_naive(const Polyline *line, const Demands *demands, Arena *arena, Knots *knots,
                       Normals *normals) {
    Roles chosen;
    return knots_of_all(line, arena, knots) && corners_by_rule(knots, demands, arena, &chosen) &&
           roles_as_demanded(knots, &chosen, demands, arena, &normals->roles) &&
           normals_naive(knots, &normals->roles, arena, &normals->bends);
}

static bool take_restored(const Polyline *line, const Demands *demands, const Context *context,
                          Knots *knots, Normals *normals) {
    Inference found;
    if (!restore_infer(line, demands, context, &found))
        return false;
    *knots = found.knots;
    *normals = (Normals){.roles = found.roles, .bends = found.bends};
    return true;
}

bool design(const Polyline *line, const Demands *demands, const Context *context, Design *result) {
    const Rule rule = demands->method.rule;
    Arena *arena = context->arena;
    Knots knots;
    Normals inferred = {0};
    Normals given;
    Normals arcs;
    const Normals *steering = rule_is_linear(rule) ? &inferred : &given;
    const Normals *final = rule_makes_arcs(rule) ? &arcs : steering;
    const bool ok =
        (demands->method.corners == CORNERS_AUTO
             ? take_restored(line, demands, context, &knots, &inferred)
             : take_naive(line, demands, arena, &knots, &inferred)) &&
        normals_with_given(&knots, &inferred, arena, &given) &&
        (final != &arcs || normals_one_arc_each(&knots, &given, arena, &arcs)) &&
        spline_build(&knots, &final->roles, &final->bends, NULL, arena, &result->spline);
    result->has_opposite_normals = ok && final->has_opposites;
    return ok;
}

bool design_fair(const Polyline *line, const Demands *demands, const Context *context,
                 Design *result) {
    Arena *arena = context->arena;
    const FairTerms terms = {demands->keeps_vertices ? INFINITY : demands->tolerance,
                             mirrors_keep_extremes(&demands->mirrors)};
    Knots knots;
    Normals inferred = {0};
    Spline polygon;
    result->has_opposite_normals = false;
    return (demands->method.corners == CORNERS_AUTO
                ? take_restored(line, demands, context, &knots, &inferred) &&
                      normals_naive(&knots, &inferred.roles, arena, &inferred.bends)
                : take_naive(line, demands, arena, &knots, &inferred)) &&
           spline_build(&knots, &inferred.roles, &inferred.bends, NULL, arena, &polygon) &&
           fair_curve(&polygon, line, terms, arena, &result->spline);
}

bool design_monotone(const Polyline *line, const Demands *demands, const Context *context,
                     Design *result) {
    Arena *arena = context->arena;
    Knots knots;
    if (!knots_of_all(line, arena, &knots))
        return false;
    const double same = chart_resolution(demands->noise);
    const Point axis = demands->chart_axis;
    Roles chosen;
    Roles advancing;
    Roles roles;
    Bends bends;
    result->has_opposite_normals = false;
    return corners_by_rule(&knots, demands, arena, &chosen) &&
           monotone_roles(&knots, &chosen, axis, same, arena, &advancing) &&
           roles_as_demanded(&knots, &advancing, demands, arena, &roles) &&
           monotone_bends(&knots, &roles, axis, arena, &bends) &&
           spline_build(&knots, &roles, &bends, NULL, arena, &result->spline);
}
