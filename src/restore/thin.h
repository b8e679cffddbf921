/* Picks the knots. Vertices on the line through their neighbours, as far as rounding can tell, say
 * nothing about the curve. */
#ifndef PNSMOOTH_RESTORE_THIN_H
#define PNSMOOTH_RESTORE_THIN_H

#include "restore/context.h"

/* Of the facets it needs only the noise. */
bool knots_thin(const Polyline *line, const Context *context, Knots *knots);

#endif
