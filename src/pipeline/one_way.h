/* The promise of `auto` that an open line whose x only rises still only rises; the same for y, and
 * for falling. */
#ifndef PNSMOOTH_PIPELINE_ONE_WAY_H
#define PNSMOOTH_PIPELINE_ONE_WAY_H

#include "geom/curve.h"
#include "geom/polyline.h"

bool polyline_is_one_way(const Polyline *line, Point axis);

/* Flattens or shortens the handles of each cubic that would turn back, which keeps the curve
 * smooth. An arc cannot be mended, nor a cubic over several edges. Where an arc turns back by over
 * a quarter of `tolerance`, or such a cubic does, edges are marked `backs_off`, and false is
 * returned. */
bool segments_keep_one_way(Segments *segments, const Polyline *line, Point axis, double tolerance);

#endif
