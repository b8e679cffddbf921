/* What is too much work, or too fine for the arithmetic. */
#ifndef PNSMOOTH_PIPELINE_LIMITS_H
#define PNSMOOTH_PIPELINE_LIMITS_H

#include "base/problem.h"
#include "pipeline/drawing.h"

/* Refuses settings that would make an unreasonable number of points. */
bool limits_check(const Drawing *drawing, Problem *problem);

/* Why a shape has to be left as it is. */
typedef enum {
    STRAIN_NONE,
    STRAIN_TOO_FAR,    /* from the origin, for its size on the page: its details would be lost */
    STRAIN_TINY_NOISE, /* beside its edges: checking that reach would take without end */
} Strain;

/* Needs only what the caller gives. */
Strain shape_strain(const Shape *shape, const Settings *settings);

/* Below this share of its mean edge, a tolerance would only buy millions of points. */
#define FINEST_TOLERANCE_PER_EDGE 1e-8

#endif
