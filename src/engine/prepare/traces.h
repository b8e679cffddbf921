/* Which shapes of a drawing a tracer wrote, and with what pixel. */
#ifndef PNSMOOTH_ENGINE_PREPARE_TRACES_H
#define PNSMOOTH_ENGINE_PREPARE_TRACES_H

#include "engine/drawing/drawing.h"

static inline bool shape_may_flatten(const Shape *shape) {
    return !shape->fixed && !shape->annotations && !shape->keeps_vertices && !shape->exact_vertices;
}

/* Sets each shape's `tracer`, from one tally for each. A length that is given holds for every shape
 * with curves. */
void traces_assign(Drawing *drawing, const TracerTally *tallies);

#endif
