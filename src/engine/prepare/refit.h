/* refitting: makes a path's curves into fine polylines that carry their normals and corners, so
 * that the later stages write them anew. A tracer's lumpy curves carry nothing, and are left to
 * denoising. */
#ifndef PNSMOOTH_ENGINE_PREPARE_REFIT_H
#define PNSMOOTH_ENGINE_PREPARE_REFIT_H

#include "engine/drawing/drawing.h"

/* How lumpy curves are, in joints of segments that are short enough to be a tracer's. */
typedef struct {
    double joints, lumps;
    double length;        /* of the segments after them, in units of the noise */
    double area, outline; /* of the loops, in the coordinates of their shapes */
} Lumps;

/* Both take a measured shape, and return false when memory runs out. */

/* Adds the shape's, if it has curves. */
bool shape_count_lumps(const Shape *shape, const Settings *settings, Lumps *lumps);
/* Replaces its path and annotations, and keeps the old path as `given`. One tracer made the whole
 * drawing, so `all` decides for a shape that is not clearly clean itself. */
bool shape_flatten(Shape *shape, const Settings *settings, const Lumps *all, Arena *arena);

#endif
