/* Recognises knots that lie, to within rounding, on one of the curves that programs facet: a
 * circle, a Bezier curve or the graph of a function, the last two at even steps. Such a piece gives
 * its edges their true tangents, which no estimate can match. */
#ifndef PNSMOOTH_ANALYZE_PIECES_H
#define PNSMOOTH_ANALYZE_PIECES_H

#include "analyze/facets.h"

/* Marks the edges of pieces long enough to prove themselves as `exact`, with `leave` and `arrive`.
 * Returns the share of the edges that came at even steps. */
double pieces_find(Knots *knots, const Facets *facets);

/* Once corners and straight edges are known: adds the shorter pieces that a known tangent, or the
 * piece on the other side of a knot, confirms. */
void pieces_extend(Knots *knots, const Facets *facets);

#endif
