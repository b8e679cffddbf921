/* Smooths a drawing. The results are then read with shape_assemble. */
#ifndef PNSMOOTH_PIPELINE_SMOOTH_H
#define PNSMOOTH_PIPELINE_SMOOTH_H

#include "base/problem.h"
#include "pipeline/drawing.h"

bool drawing_smooth(Drawing *drawing, Problem *problem);
void drawing_free(Drawing *drawing);

#endif
