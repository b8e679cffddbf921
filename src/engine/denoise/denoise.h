/* Least squares: from a polyline whose vertices are only near a curve to the spline of that curve.
 */
#ifndef PNSMOOTH_ENGINE_DENOISE_DENOISE_H
#define PNSMOOTH_ENGINE_DENOISE_DENOISE_H

#include "engine/restore/context.h"
#include "engine/verdict/noise.h"

/* The spline has no edges if the whole line is no larger than its noise. Returns false when memory
 * runs out. */
bool denoise(const Polyline *line, const Noise *noise, const Context *context, Spline *spline);

#endif
