/* Arcs follow a free curve poorly. Unless the user has chosen the tolerance, it grows until they
 * are no more than the edges were. This forecasts how far, since each try costs a whole fit. */
#ifndef PNSMOOTH_ENGINE_CURVE_ARC_BUDGET_H
#define PNSMOOTH_ENGINE_CURVE_ARC_BUDGET_H

#include "engine/drawing/drawing.h"
#include "engine/geom/spline.h"

typedef struct {
    double edges, lines;
    double loosest; /* the tolerance at which it gives up */
    double first;   /* to try */
} ArcBudget;

ArcBudget arc_budget_of(const Chain *chain, const Attempt *attempt, const Spline *spline,
                        double loosest);
/* The lines and arcs that would be written. */
size_t arcs_count(const Segments *segments);
/* The tolerance to try after one that gives `count`, which is too many. */
double arc_budget_next(const ArcBudget *budget, double tolerance, double count);

#endif
