/* One subpath of an outline, as lines, circular arcs and cubics. */
#ifndef PNSMOOTH_FORMATS_CUTTING_CONTOUR_H
#define PNSMOOTH_FORMATS_CUTTING_CONTOUR_H

#include "engine/geom/affine.h"
#include "engine/geom/curve.h"
#include "engine/geom/path.h"

/* Keeps its buffer from one subpath to the next. */
typedef struct {
    Segments segments; /* fewer than two if there is nothing to draw */
    bool closed;       /* then the last segment ends where the first begins */
    Box box;
    double tolerance;
} Contour;

/* In the contour's coordinates. */
typedef struct {
    double tolerance; /* 0: by the contour's size */
    double millimetre;
    double least; /* that the default may be: the path itself is no better */
} Fineness;

/* Reads the subpath that begins at `move`. Returns false when memory runs out. */
bool contour_read(Contour *contour, const Path *path, PathPlace move, const Affine *map,
                  Fineness fineness);

/* Whether both control points are within `reach` of the chord. */
static inline bool cubic_is_flat(const Cubic *cubic, double reach) {
    return greater(point_distance_to_edge_squared(cubic->out, cubic->from, cubic->to),
                   point_distance_to_edge_squared(cubic->in, cubic->from, cubic->to)) <=
           square(reach);
}

#endif
