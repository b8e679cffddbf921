/* What smoothing did, for reports and for drawing it. */
#ifndef PNSMOOTH_PIPELINE_SUMMARY_H
#define PNSMOOTH_PIPELINE_SUMMARY_H

#include "pipeline/drawing.h"

/* Of the run with the most edges; a changed one comes first. NULL if the shape has no run. */
const Verdict *shape_verdict(const Shape *shape);

/* Both return false when memory runs out. */

/* Adds the places on the page where the shape's smoothed runs still have a corner. */
bool shape_corners(const Shape *shape, Points *corners);
/* Raises `*move` to the farthest that the shape's new curves lie from its old edges. */
bool shape_greatest_move(const Shape *shape, double *move);

#endif
