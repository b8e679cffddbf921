/* Samples and fits a smooth stretch of a spline. A long one is done in sections, which threads can
 * share; where they end does not depend on how many do. */
#ifndef PNSMOOTH_ENGINE_CURVE_STRETCH_H
#define PNSMOOTH_ENGINE_CURVE_STRETCH_H

#include "engine/drawing/buffers.h"
#include "engine/drawing/tolerances.h"

/* Shares of the tolerance. Rounding has its own, and flattening to lines gets what is left. */
#define REFINING_SHARE 0.08
#define FITTING_SHARE (1 - REFINING_SHARE - ROUNDING_SHARE)

/* All of these add to the segments, and return false when memory runs out. */

/* `lap` is as for fit_at_extremes. */
bool stretch_add_restored(const Node *first, const Node *last, uint32_t lap, Buffers *buffers);
bool stretch_add_subdivided(Rule rule, const Node *first, const Node *last, bool cyclic,
                            Buffers *buffers);

static inline bool segments_begin(Segments *segments, Point at, Origin origin) {
    return segments->count > 0 || ARRAY_PUSH(segments, segment_line(at, at, origin));
}

static inline bool segments_add_line(Segments *segments, Point to, Origin origin) {
    const Segment line = segment_line(ARRAY_LAST(segments).to, to, origin);
    return ARRAY_PUSH(segments, line);
}

#endif
