/* Finds exact pieces of circles. */
#ifndef PNSMOOTH_ENGINE_RESTORE_CIRCLES_H
#define PNSMOOTH_ENGINE_RESTORE_CIRCLES_H

#include "engine/restore/exact.h"

/* Adds them to the `polynomials`, over which they prevail. */
bool circles_find(const Knots *knots, const Exact *polynomials, const Context *context,
                  Exact *exact);

#endif
