/* Cuts a smoothed line at the places that stand for the joints of the line that it was made from.
 */
#ifndef PNSMOOTH_ENGINE_TOPOLOGY_CUT_H
#define PNSMOOTH_ENGINE_TOPOLOGY_CUT_H

#include "engine/geom/path.h"

/* One subpath with no close, in pieces. */
typedef struct {
    const Path *path;
    const uint32_t *ends; /* for each piece, the verb after its last */
    uint32_t count;
} Joints;

/* Replaces the contents of `parts` with one subpath for each piece. Together they are `smooth`,
 * which is one subpath too. Returns false when memory runs out. */
bool path_cut(const Path *smooth, const Joints *joints, Path *parts);

/* The point of the line or curve at `place`, for `t` from 0 to 1. */
Point path_point_at(const Path *path, PathPlace place, double t);

#endif
