/* Lines and arcs as the vertices of a DXF polyline. Consecutive arcs of one circle become one. */
#ifndef PNSMOOTH_FORMATS_DXF_BULGES_H
#define PNSMOOTH_FORMATS_DXF_BULGES_H

#include "engine/geom/curve.h"

typedef struct {
    Point at;
    double bulge; /* the tangent of a quarter of the turn on the way to the next vertex */
} Bulge;

typedef ARRAY_OF(Bulge) Bulges;

/* Replaces `bulges`. Uses a fifth of the tolerance. Returns false when memory runs out. */
bool bulges_make(const Segments *segments, bool closed, double tolerance, Bulges *bulges);

#endif
