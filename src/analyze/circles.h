/* Finds exact pieces of circles. */
#ifndef PNSMOOTH_ANALYZE_CIRCLES_H
#define PNSMOOTH_ANALYZE_CIRCLES_H

#include "analyze/facets.h"

/* Marks their edges as `exact`. Returns how many more edges are now known to be at even steps. */
size_t circles_find(Knots *knots, const Facets *facets);

#endif
