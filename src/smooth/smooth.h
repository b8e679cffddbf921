/* Smooths a drawing. The results are then read with shape_assemble. */
#ifndef PNSMOOTH_SMOOTH_SMOOTH_H
#define PNSMOOTH_SMOOTH_SMOOTH_H

#include "base/problem.h"
#include "smooth/drawing.h"

bool drawing_smooth(Drawing *drawing, Problem *problem);
void drawing_free(Drawing *drawing);

#endif
