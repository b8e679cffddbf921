/* Puts nodes where an illustrator would, at the curve's extremes in x and y, if that takes no more
 * segments. */
#ifndef PNSMOOTH_ENGINE_FIT_EXTREMES_H
#define PNSMOOTH_ENGINE_FIT_EXTREMES_H

#include "engine/fit/fit.h"

/* Like fit_samples. Unless `lap` is zero, the samples are a whole loop of that many vertices, which
 * may be made to start elsewhere, and `segments` holds only its start. */
bool fit_at_extremes(Fitter *fitter, Samples *samples, uint32_t lap, Segments *segments);

#endif
