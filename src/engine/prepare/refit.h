/* Refitting: makes a path's curves into fine polylines that carry their normals and corners, so
 * that the later stages write them anew. A tracer's lumpy curves carry nothing, and are left to
 * denoising. */
#ifndef PNSMOOTH_ENGINE_PREPARE_REFIT_H
#define PNSMOOTH_ENGINE_PREPARE_REFIT_H

#include "engine/drawing/drawing.h"

/* Both return false when memory runs out. */

/* Adds the segments of a measured shape, if it has curves and is to be denoised. */
bool shape_tally_curves(const Shape *shape, const Settings *settings, TracerTally *tally);
/* Measures each shape, says which are a tracer's, and replaces the path and annotations of those
 * and of all with curves. The old path is kept as `given`. */
bool drawing_flatten(Drawing *drawing);

#endif
