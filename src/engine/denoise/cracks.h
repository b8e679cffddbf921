/* What an outline of pixels really says: the curve passes between the centre of each pixel inside
 * it and that of its neighbour outside. The side between the two is a crack. */
#ifndef PNSMOOTH_ENGINE_DENOISE_CRACKS_H
#define PNSMOOTH_ENGINE_DENOISE_CRACKS_H

#include "engine/denoise/observe.h"

/* Sets the leeway and the weight of observations that are at the middles of cracks. */
void cracks_weigh(Observation *seen, size_t count, const Polyline *line, const Noise *noise,
                  const Model *model);

#endif
