/* Smooths a drawing. The results are then read with shape_assemble. */
#ifndef PNSMOOTH_ENGINE_PIPELINE_SMOOTH_H
#define PNSMOOTH_ENGINE_PIPELINE_SMOOTH_H

#include "engine/drawing/drawing.h"
#include "engine/drawing/failure.h"

Failure drawing_smooth(Drawing *drawing);
/* Frees what it can of the segments of the shapes before `end`, which must not be read again. */
void drawing_drop_curves(Drawing *drawing, size_t end);
void drawing_free(Drawing *drawing);

#endif
