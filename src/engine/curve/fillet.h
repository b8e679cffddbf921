/* Under denoising a curve may not stray from its input, so a method that wants no corners gets the
 * denoised or restored curve with its corners rounded off closely. */
#ifndef PNSMOOTH_ENGINE_CURVE_FILLET_H
#define PNSMOOTH_ENGINE_CURVE_FILLET_H

#include "engine/geom/spline.h"

/* Rounds each corner that turns by at most `angle`, and that the polyline does not ask for. None
 * moves by more than `reach`. Returns false when memory runs out. */
bool spline_fillet(const Spline *sharp, const Polyline *line, double angle, double reach,
                   Arena *arena, Spline *round);

#endif
