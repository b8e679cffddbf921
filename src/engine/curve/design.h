/* The named schemes: from a control polygon to the point-normal pairs that they refine. */
#ifndef PNSMOOTH_ENGINE_CURVE_DESIGN_H
#define PNSMOOTH_ENGINE_CURVE_DESIGN_H

#include "engine/restore/context.h"
#include "engine/restore/demands.h"

typedef struct {
    Spline spline;
    bool has_opposite_normals;
} Design;

/* All return false when memory runs out. */
bool design(const Polyline *line, const Demands *demands, const Context *context, Design *result);

/* Its cubics are within the demanded tolerance of the ideal curve. */
bool design_fair(const Polyline *line, const Demands *demands, const Context *context,
                 Design *result);

bool design_monotone(const Polyline *line, const Demands *demands, const Context *context,
                     Design *result);

#endif
