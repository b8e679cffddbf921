/* What smoothing did, for reports and for drawing it. */
#ifndef PNSMOOTH_ENGINE_PIPELINE_SUMMARY_H
#define PNSMOOTH_ENGINE_PIPELINE_SUMMARY_H

#include "engine/drawing/drawing.h"

/* Of the longest run in the subpaths from `first` up to `end`; a changed one comes first. NULL if
 * they have no run. */
const Verdict *subpaths_verdict(const Shape *shape, uint32_t first, uint32_t end);

/* The loosest that any of its new curves was made with, in its own coordinates; or zero. */
double shape_tolerance(const Shape *shape);

/* Both return false when memory runs out. */

/* Adds the places on the page where the shape's smoothed runs still have a corner. */
bool shape_corners(const Shape *shape, Points *corners);
/* Raises `*move` to the farthest that the shape's new curves lie from its old edges. */
bool shape_greatest_move(const Shape *shape, double *move);

#endif
