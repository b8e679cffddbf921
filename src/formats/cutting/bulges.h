/* Lines and arcs as the vertices of a DXF polyline. Consecutive arcs of one circle become one. */
#ifndef PNSMOOTH_FORMATS_CUTTING_BULGES_H
#define PNSMOOTH_FORMATS_CUTTING_BULGES_H

#include "engine/geom/curve.h"

typedef struct {
    Point at;
    double bulge; /* the tangent of a quarter of the turn on the way to the next vertex */
} Bulge;

typedef ARRAY_OF(Bulge) Bulges;

/* The bulge must not be zero. */
static inline Point bulge_centre(Bulge from, Point to) {
    return point_step(point_mix(from.at, to, 0.5), point_perpendicular(point_sub(to, from.at)),
                      (1 / from.bulge - from.bulge) / 4);
}

/* Replaces `bulges`. Uses a fifth of the tolerance. Returns false when memory runs out. */
bool bulges_make(const Segments *segments, bool closed, double tolerance, Bulges *bulges);

#endif
