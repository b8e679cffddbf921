/* The loops that are polygons by rule, whatever the rest of their shape suggests. */
#ifndef PNSMOOTH_ENGINE_RESTORE_POLYGON_H
#define PNSMOOTH_ENGINE_RESTORE_POLYGON_H

#include "engine/restore/exact.h"

bool knots_are_polygon(const Knots *knots, const Exact *exact, const Context *context);

#endif
