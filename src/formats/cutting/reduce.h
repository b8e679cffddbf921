/* Replaces the cubics of a contour by circular arcs, or all its curves by lines. Either uses three
 * quarters of the tolerance. */
#ifndef PNSMOOTH_FORMATS_CUTTING_REDUCE_H
#define PNSMOOTH_FORMATS_CUTTING_REDUCE_H

#include "base/problem.h"
#include "engine/fit/fit.h"
#include "formats/cutting/contour.h"

/* Keeps its buffers, and its count of the work done, from one contour to the next. */
typedef struct {
    Segments segments; /* the result */
    Samples samples;
    Fitter fitter;
    size_t curves, points;
} Reducer;

bool reduce_to_arcs(Reducer *reducer, const Contour *contour, Problem *problem);
bool reduce_to_lines(Reducer *reducer, const Contour *contour, Problem *problem);
void reducer_free(Reducer *reducer);

#endif
