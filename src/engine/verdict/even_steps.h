/* The evidence that vertices were put at even steps along an outline, and so miss its corners. */
#ifndef PNSMOOTH_ENGINE_VERDICT_EVEN_STEPS_H
#define PNSMOOTH_ENGINE_VERDICT_EVEN_STEPS_H

#include "engine/geom/polyline.h"

typedef struct {
    double step;           /* zero unless most edges are as long as the longest */
    double by_step, other; /* shorter edges that cut a corner: by just a step round it, or not */
    double depth;          /* the farthest that one of the former is from its corner */
} EvenSteps;

EvenSteps even_steps_measure(const Polyline *line, double noise);

#endif
