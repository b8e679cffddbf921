/* How finely a path's coordinates were written. A few longer numbers, as an edit leaves, do not
 * count, and %g rounds large numbers more coarsely than small ones. */
#ifndef PNSMOOTH_ENGINE_VERDICT_DIGITS_H
#define PNSMOOTH_ENGINE_VERDICT_DIGITS_H

#include "engine/geom/path.h"
#include "engine/geom/polyline.h"

/* The value of the last digit, where no coordinate has more than `decimals`. `lines` are the
 * path's. */
double digits_quantum(const Path *path, const Polylines *lines, int decimals);

/* The fewest decimals that write every coordinate of the path, for numbers that come without text.
 */
int digits_needed(const Path *path);

#endif
