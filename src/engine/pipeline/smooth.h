/* Smooths a drawing. The results are then read with shape_assemble. */
#ifndef PNSMOOTH_ENGINE_PIPELINE_SMOOTH_H
#define PNSMOOTH_ENGINE_PIPELINE_SMOOTH_H

#include "engine/drawing/drawing.h"
#include "engine/drawing/failure.h"

Failure drawing_smooth(Drawing *drawing);
void drawing_free(Drawing *drawing);

#endif
