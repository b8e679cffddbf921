/* Estimates the curve behind a polyline whose vertices are only near it. */
#ifndef PNSMOOTH_ANALYZE_DENOISE_H
#define PNSMOOTH_ANALYZE_DENOISE_H

#include "base/arena.h"
#include "geom/polyline.h"

/* Replaces the polyline by a sparse one, within about `reach` of it, that has given normals,
 * corners and straight edges. Ends and pinned vertices stay. Sets `*replaced` unless the polyline
 * has nothing to remove. Returns false when memory runs out. */
bool denoise_polyline(const Polyline *line, double reach, Arena *arena, Polyline *sparse);

#endif
