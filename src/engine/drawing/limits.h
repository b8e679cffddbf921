/* What is too much work, or too fine for the arithmetic. */
#ifndef PNSMOOTH_ENGINE_DRAWING_LIMITS_H
#define PNSMOOTH_ENGINE_DRAWING_LIMITS_H

#include "engine/drawing/drawing.h"
#include "engine/drawing/failure.h"

/* Refuses settings that would make an unreasonable number of points. */
Failure limits_check(const Drawing *drawing);

/* Why a shape has to be left as it is. */
typedef enum {
    STRAIN_NONE,
    STRAIN_TOO_FAR,    /* from the origin, for its size on the page: its details would be lost */
    STRAIN_TINY_NOISE, /* beside its edges: checking that reach would take without end */
    STRAIN_TINY_MOVE,  /* likewise */
} Strain;

/* Needs only what the caller gives. */
Strain shape_strain(const Shape *shape, const Settings *settings);

/* A finer tolerance would only buy millions of points, or be lost in the arithmetic. The shape must
 * have runs. */
double shape_finest_tolerance(const Shape *shape);

#endif
