/* Fits a part of a curve that is its own mirror image, so that the nodes are too. A fit is the same
 * from either end, so it is enough that the stops that are needed are images of each other, and
 * that a stretch across an axis is cut there. */
#ifndef PNSMOOTH_ENGINE_FIT_MIRRORED_H
#define PNSMOOTH_ENGINE_FIT_MIRRORED_H

#include "engine/fit/fit.h"

/* Like fit_samples, for the fitter's mirrors. It adds stops to the samples. */
bool fit_mirrored(Fitter *fitter, Samples *samples, Segments *segments);

#endif
