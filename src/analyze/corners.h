/* Decides which knots are corners and which edges are straight. */
#ifndef PNSMOOTH_ANALYZE_CORNERS_H
#define PNSMOOTH_ANALYZE_CORNERS_H

#include "analyze/facets.h"

/* Working memory: for each knot, the best reading of the knot before it. */
typedef ARRAY_OF(uint8_t) CornerTrail;

/* Picks the likeliest reading of the whole polyline. Returns false when memory runs out. */
bool corners_find(Knots *knots, const Facets *facets, CornerTrail *trail);

/* A corner wherever the turn is over `angle`; hints come first. */
void corners_by_angle(Knots *knots, double angle);

#endif
