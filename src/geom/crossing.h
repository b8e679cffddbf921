/* Whether curves cross. Meeting at a common end point is not crossing. */
#ifndef PNSMOOTH_GEOM_CROSSING_H
#define PNSMOOTH_GEOM_CROSSING_H

#include "geom/cubic.h"

/* Whether the straight edges cross, and where. An end on the other edge counts. */
bool edges_cross(Point a, Point b, Point c, Point d, Point *where);

/* Finds one crossing, treating pieces flatter than `flatness` as straight. Ends within `flatness`
 * of each other are common. */
bool cubics_cross(const Cubic *a, const Cubic *b, double flatness, Point *where);

/* Whether the cubic loops over itself. */
bool cubic_crosses_itself(const Cubic *cubic, double flatness, Point *where);

#endif
