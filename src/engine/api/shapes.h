/* Makes the shapes of a drawing from a caller's paths. */
#ifndef PNSMOOTH_ENGINE_API_SHAPES_H
#define PNSMOOTH_ENGINE_API_SHAPES_H

#include "engine/api/routes.h"
#include "engine/drawing/drawing.h"

/* Where a point of a shape's path came from. */
typedef struct {
    uint32_t path, vertex;
    double sweep; /* of the arc that ends there */
} GivenPoint;

typedef struct {
    const GivenPoint *points; /* by the index among its path's */
    bool joined;
} GivenShape;

/* Both return false when memory runs out. */

bool path_add_edge(Path *path, const pns_edge *edge, Point to);
/* The shapes, and one in `*given` for each, are in the drawing's memory. A route is a subpath. */
bool shapes_make(const pns_path *paths, const Routes *routes, Method method, Drawing *drawing,
                 GivenShape **given);

#endif
