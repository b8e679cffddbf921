/* Estimates the curve behind a polyline whose vertices are only near it. */
#ifndef PNSMOOTH_ANALYZE_DENOISE_H
#define PNSMOOTH_ANALYZE_DENOISE_H

#include "base/arena.h"
#include "geom/polyline.h"

/* Makes a sparse polyline, within about `reach` of the noisy one, that has given normals, corners
 * and straight edges. Ends and annotated corners stay, as pinned vertices. Leaves `sparse` alone if
 * there is nothing to remove. Returns false when memory runs out. */
bool denoise_polyline(const Polyline *line, double reach, Arena *arena, Polyline *sparse);

#endif
