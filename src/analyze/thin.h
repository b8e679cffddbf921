/* Picks the vertices that shape the curve. Those on the line through their neighbours, as far as
 * rounding can tell, say nothing about it. */
#ifndef PNSMOOTH_ANALYZE_THIN_H
#define PNSMOOTH_ANALYZE_THIN_H

#include "geom/knots.h"

/* Both fill and measure the knots, and return false when memory runs out. */
bool knots_take_all(Knots *knots, const Polyline *line);
bool knots_take_telling(Knots *knots, const Polyline *line, double noise);

#endif
