/* Smooths one shape that has no neighbours, as a shape with handles has none. */
#ifndef PNSMOOTH_ENGINE_PIPELINE_ALONE_H
#define PNSMOOTH_ENGINE_PIPELINE_ALONE_H

#include "engine/drawing/drawing.h"
#include "engine/drawing/failure.h"

/* The shape has not been through the stages. Replaces the contents of `curve`. */
Failure shape_smooth_alone(const Shape *shape, const Settings *settings, Path *curve);

#endif
