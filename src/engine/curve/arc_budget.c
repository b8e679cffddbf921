#include "engine/curve/arc_budget.h"

#include "engine/drawing/tolerances.h"

/* A biarc misses an edge by its length times the difference of its end angles, over 54, and k of
 * them by that over k cubed. That makes 0.53 arcs for each cube root; this is what fitting was
 * measured to take. */
#define ARCS_PER_ROOT 0.92
/* A forecast is usually right to a tenth, so it is trusted only this far over the budget. */
#define SURE_EXCESS 1.3
/* The share of the budget to aim at. */
#define AIM 0.97
#define LEAST_GROWTH 1.3
#define MOST_GROWTH 20.0
/* A curve that rounds sharp corners bulges so far that arcs as loose would lose the shape. */
#define LOOSEST_PER_SIZE 0.02

/* The count of arcs falls with the cube root of the tolerance. */
double arc_budget_next(const ArcBudget *budget, double tolerance, double count) {
    const double excess = (count - budget->lines) / greater(AIM * budget->edges - budget->lines, 1);
    return lesser(tolerance * clamp(excess * square(excess), LEAST_GROWTH, MOST_GROWTH),
                  budget->loosest);
}

ArcBudget arc_budget_of(const Chain *chain, const Attempt *attempt, const Spline *spline,
                        double loosest) {
    ArcBudget budget = {.edges = polyline_edges(&chain->line)};
    double bulges = 0;
    double length = 1e-300;
    double roots = 0;
    double stretches = 0;
    for (const Node *node = spline->nodes; node < spline->nodes + spline->edges; node++) {
        budget.lines += node->straight;
        if (node->straight)
            continue;
        const double edges = greater(node[1].origin.vertex - node->origin.vertex, 1);
        length += node->length;
        bulges += square(node->length / edges) * bend_bulge(&node->bend);
        roots +=
            cbrt(node->length * fabs(node->bend.leave - node->bend.arrive) / attempt->tolerance);
        stretches += node == spline->nodes || node->corner || node[-1].straight;
    }
    /* Arcs must stay about as near to the curve as the input was: within twice its mean bulge. */
    budget.loosest = chain->denoise > 0 ? TOLERANCE_PER_DENOISE * chain->denoise
                                        : 2 * greater(bulges / length, chain->verdict->rounding);
    budget.loosest = lesser(budget.loosest, lesser(loosest, LOOSEST_PER_SIZE * chain->shape->size));
    const double forecast = budget.lines + stretches + ARCS_PER_ROOT * roots;
    budget.first = forecast > SURE_EXCESS * budget.edges && attempt->tolerance < budget.loosest &&
                           !attempt->noise
                       ? arc_budget_next(&budget, attempt->tolerance, forecast)
                       : attempt->tolerance;
    return budget;
}

size_t arcs_count(const Segments *segments) {
    size_t count = 0;
    for (size_t i = 1; i < segments->count; i++)
        count += !segments->items[i].mid_arc;
    return count;
}
