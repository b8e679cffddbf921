/* Recognises the line of a chart, and the outline of an area chart or a band. */
#ifndef PNSMOOTH_ENGINE_SUBDIVIDE_CHART_H
#define PNSMOOTH_ENGINE_SUBDIVIDE_CHART_H

#include "engine/geom/knots.h"

/* Coordinates this near are equal. Rounding leaves equal ones equal, so it is far under the noise.
 */
static inline double chart_resolution(double noise) {
    return noise / 16;
}

/* The unit vector along x or y that the data advance along, or zero if the knots are no chart.
 * `noise` is how far rounding may have moved a vertex. */
Point chart_axis(const Knots *knots, double noise);

#endif
