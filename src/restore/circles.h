/* Finds exact pieces of circles. */
#ifndef PNSMOOTH_RESTORE_CIRCLES_H
#define PNSMOOTH_RESTORE_CIRCLES_H

#include "restore/exact.h"

/* Adds them to the `polynomials`, over which they prevail. */
bool circles_find(const Knots *knots, const Exact *polynomials, const Context *context,
                  Exact *exact);

#endif
