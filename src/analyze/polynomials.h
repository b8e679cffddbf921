/* Finds exact pieces of Bezier curves, ellipses and graphs of functions, faceted at even steps. */
#ifndef PNSMOOTH_ANALYZE_POLYNOMIALS_H
#define PNSMOOTH_ANALYZE_POLYNOMIALS_H

#include "analyze/facets.h"

/* Marks the edges of pieces long enough to prove themselves as `exact`. Returns how many. */
size_t polynomials_find(Knots *knots, const Facets *facets);

/* Once corners and straight edges are known: adds the shorter pieces, of circles too, that a known
 * tangent or the piece on the other side of a knot confirms. */
void polynomials_extend(Knots *knots, const Facets *facets);

#endif
