/* Measures the edges and turns of knots, several at a time. */
#ifndef PNSMOOTH_ENGINE_GEOM_TURNS_H
#define PNSMOOTH_ENGINE_GEOM_TURNS_H

#include "base/kernel.h"
#include "engine/geom/knots.h"

/* Sets the direction, length, turn and curvature of `count` knots, from their own places and those
 * of the knots before and after them. */
DECLARE_KERNEL(void, turns_measure, Knot *knots, size_t count);

#endif
