/* Finds exact pieces of circles. */
#ifndef PNSMOOTH_ANALYZE_CIRCLES_H
#define PNSMOOTH_ANALYZE_CIRCLES_H

#include "analyze/facets.h"

/* Marks their edges as `exact`. Returns how many more edges are now known to be at even steps. */
size_t circles_find(Knots *knots, const Facets *facets);

/* If the knots are one whole circle but for rounding, puts them on it. */
void circles_snap(Knots *knots, const Polyline *line, const Facets *facets);

#endif
