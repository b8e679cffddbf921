/* Finds where a line really meets a curve. Thinning a dense outline leaves no vertex there: the
 * nearest one is a little way into the curve, or short of it. */
#ifndef PNSMOOTH_ANALYZE_JOINTS_H
#define PNSMOOTH_ANALYZE_JOINTS_H

#include "analyze/facets.h"

/* Moves each such knot to the joint, once the tangents are known. */
void joints_relocate(Knots *knots, const Facets *facets);

#endif
