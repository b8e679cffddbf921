/* How finely a path's coordinates were written. A few longer numbers, as an edit leaves, do not
 * count, and %g rounds large numbers more coarsely than small ones. */
#ifndef PNSMOOTH_DENOISE_DIGITS_H
#define PNSMOOTH_DENOISE_DIGITS_H

#include "geom/path.h"

/* The value of the last digit, where no coordinate has more than `decimals`. */
double digits_quantum(const Path *path, int decimals);

#endif
