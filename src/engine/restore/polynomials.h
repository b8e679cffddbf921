/* Finds exact pieces of Bezier curves, ellipses and graphs of functions, faceted at even steps,
 * that are long enough to prove themselves. */
#ifndef PNSMOOTH_ENGINE_RESTORE_POLYNOMIALS_H
#define PNSMOOTH_ENGINE_RESTORE_POLYNOMIALS_H

#include "engine/restore/exact.h"

bool polynomials_find(const Knots *knots, const Context *context, Exact *exact);

#endif
