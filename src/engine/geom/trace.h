/* A path as it is drawn: as cubics, and as short edges. */
#ifndef PNSMOOTH_ENGINE_GEOM_TRACE_H
#define PNSMOOTH_ENGINE_GEOM_TRACE_H

#include "engine/geom/affine.h"
#include "engine/geom/nearest.h"
#include "engine/geom/path.h"

typedef struct {
    Cubic cubic;
    bool is_line;
} Leg;

typedef ARRAY_OF(Leg) Legs;

/* All of these return false when memory runs out. */

/* Adds every line and curve that has a length, also those that a close draws. */
bool path_legs(const Path *path, Legs *legs);
bool legs_flatten(const Legs *legs, double tolerance, Edges *edges);
/* How far a point of either can be from the other, to within the tolerance. Neither is empty. */
bool legs_distance(const Legs *one, const Legs *other, double tolerance, double *distance);

void legs_transform(Legs *legs, const Affine *map);
/* Round the legs and their handles. */
Box legs_box(const Legs *legs);

#endif
