/* How large a shape is on the page, and how finely it was written. */
#ifndef PNSMOOTH_ENGINE_DRAWING_MEASURE_H
#define PNSMOOTH_ENGINE_DRAWING_MEASURE_H

#include "engine/drawing/drawing.h"

/* Sets its extent, size and quantum. Its path must not be empty. */
void shape_measure(Shape *shape);
/* Then lets its size cover each curve too, however near that one's ends are. */
void shape_measure_curves(Shape *shape);
/* Round its nodes, on the page. */
Box shape_node_box(const Shape *shape);

/* Points this near are one: shapes under different transforms round a point differently. The shape
 * must have runs. */
static inline double shape_matching_reach(const Shape *shape) {
    return clamp(1.5 * shape->quantum, 1e-7 * shape->extent,
                 lesser(1e-4 * shape->extent, 0.02 * shape->length / shape->edge_count));
}

#endif
