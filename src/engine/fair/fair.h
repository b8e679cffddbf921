/* The scheme `fair`: the curve through every point of a polygon, perpendicular to every given
 * normal, whose curvature is continuous and changes little. balance.h has the method. */
#ifndef PNSMOOTH_ENGINE_FAIR_FAIR_H
#define PNSMOOTH_ENGINE_FAIR_FAIR_H

#include "engine/geom/spline.h"

typedef struct {
    double accuracy;  /* of the cubics; INFINITY for one an edge */
    bool at_extremes; /* new nodes go where the curve is level or upright, if that takes no more */
} FairTerms;

/* `polygon` has the corners and straight edges of `line`, and its bends have the tangents beside
 * those. Every edge of the result is straight or a cubic. Returns false when memory runs out. */
bool fair_curve(const Spline *polygon, const Polyline *line, FairTerms terms, Arena *arena,
                Spline *curve);

#endif
