/* What the user and the rest of the drawing demand of a line, whatever its own vertices suggest. */
#ifndef PNSMOOTH_ENGINE_RESTORE_DEMANDS_H
#define PNSMOOTH_ENGINE_RESTORE_DEMANDS_H

#include "engine/geom/mirrors.h"
#include "engine/geom/spline.h"
#include "engine/subdivide/method.h"

typedef struct {
    Method method;
    Point chart_axis; /* under `monotone` */
    double noise;     /* how far rounding may have moved a vertex */
    double tolerance;
    Mirrors mirrors;     /* that the nodes are to respect */
    bool keeps_vertices; /* each vertex is a node of the result, and nothing else is */
    bool keeps_knots;    /* each knot is a node */
    bool loose_ends;     /* no end is tangent to the curve that it continues */
} Demands;

/* Both return false when memory runs out. */

/* A corner wherever the turn is over the method's angle; hints come first. */
bool corners_by_rule(const Knots *knots, const Demands *demands, Arena *arena, Roles *roles);

/* Adds the nodes that are needed, and straightens the edges that have been backed off all the way
 * or lie between two corners. */
bool roles_as_demanded(const Knots *knots, const Roles *chosen, const Demands *demands,
                       Arena *arena, Roles *roles);

#endif
