/* Turns a noisy polyline into evenly weighted readings of its curve, and finds how noisy they are.
 */
#ifndef PNSMOOTH_ANALYZE_READINGS_H
#define PNSMOOTH_ANALYZE_READINGS_H

#include "geom/polyline.h"

/* Both return false when memory runs out. */

/* Replaces `points` by the readings from vertex `first` up to, but without, vertex `last`. */
bool readings_take(const Polyline *line, size_t first, size_t last, double reach, Points *points);
/* Their standard deviation, as far as `reach` allows it to be noise. */
bool readings_deviation(const Points *points, double reach, double *deviation);

#endif
