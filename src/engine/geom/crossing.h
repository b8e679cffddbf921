/* Whether curves cross. Meeting at a common end point is not crossing. */
#ifndef PNSMOOTH_ENGINE_GEOM_CROSSING_H
#define PNSMOOTH_ENGINE_GEOM_CROSSING_H

#include "engine/geom/cubic.h"

/* Finds one crossing, treating pieces flatter than `flatness` as straight. Ends within `flatness`
 * of each other are common. */
bool cubics_cross(const Cubic *a, const Cubic *b, double flatness, Point *where);

/* Whether the cubic loops over itself. */
bool cubic_crosses_itself(const Cubic *cubic, double flatness, Point *where);

#endif
