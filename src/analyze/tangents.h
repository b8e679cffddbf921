/* Estimates the curve's true tangent at each knot, once corners and straight edges are known. */
#ifndef PNSMOOTH_ANALYZE_TANGENTS_H
#define PNSMOOTH_ANALYZE_TANGENTS_H

#include "analyze/facets.h"

/* Sets `leave` and `arrive` of every curved edge. Given normals are taken as they are. */
void tangents_estimate(Knots *knots, const Polyline *line, const Facets *facets);

/* Pulls taut each edge that would bulge well beyond the shape's bound: there the reading is weak.
 */
void tangents_rein_in(Knots *knots, const Facets *facets);

#endif
