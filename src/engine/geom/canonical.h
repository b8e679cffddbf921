/* One order for the vertices of a polyline, whatever its direction and start were. It is chosen by
 * distances from their mean, so moving, turning, mirroring and scaling keep it too. */
#ifndef PNSMOOTH_ENGINE_GEOM_CANONICAL_H
#define PNSMOOTH_ENGINE_GEOM_CANONICAL_H

#include "engine/geom/polyline.h"

/* Reorders it in place. Returns whether it now runs the other way. */
bool polyline_make_canonical(Polyline *line);

Point polyline_mean(const Polyline *line);

/* Makes a loop begin at `start`, and any line run the other way if `reversed`. */
void polyline_reorder(Polyline *line, uint32_t start, bool reversed);

#endif
