/* The promise of `auto` that an open line whose x only rises still only rises; the same for y, and
 * for falling. */
#ifndef PNSMOOTH_ENGINE_PROMISES_ONE_WAY_H
#define PNSMOOTH_ENGINE_PROMISES_ONE_WAY_H

#include "engine/geom/spline.h"
#include "engine/promises/faults.h"

typedef struct {
    double tolerance;
    double unseen; /* how far back an arc may run: less than the last decimal that is written */
} OneWayRule;

bool polyline_is_one_way(const Polyline *line, Point axis);

/* Flattens or shortens the handles of each cubic that would turn back, which keeps the curve
 * smooth. An arc cannot be mended, nor a cubic over several edges. Where one of those turns back,
 * edges are added to the faults. */
void segments_keep_one_way(Segments *segments, const Polyline *line, Point axis, OneWayRule rule,
                           Faults *faults);

/* Mends in the same way the curve that arcs are yet to be fitted to. Returns false when memory runs
 * out. */
bool spline_keep_one_way(Spline *spline, const Polyline *line, Point axis, OneWayRule rule,
                         Arena *arena);

#endif
