/* Finds the outlines that joining has left open. Strokes that were never meant to close are told
 * from them by their company: most of what is drawn in their style is open too. */
#ifndef PNSMOOTH_ENGINE_TOPOLOGY_GAPS_H
#define PNSMOOTH_ENGINE_TOPOLOGY_GAPS_H

#include "engine/topology/join.h"

/* Two ends that face each other, or with no width one end that faces none. */
typedef struct {
    Point ends[2];
    double width;
} Gap;

typedef struct {
    ARRAY_OF(Gap) places;
    size_t outlines;
    /* Whatever their company: the outlines that would close across narrow gaps, and the widest. */
    size_t ajar;
    Gap widest;
    double narrow; /* a gap that is so on any outline; set by the caller */
    double extent; /* of all that was joined, for the size of marks; set by the caller */
} Gaps;

/* Adds those of one tangle. Returns false when memory runs out. */
bool gaps_find(const Tangle *tangle, const Stitch *stitches, double rounding, Gaps *gaps);

#endif
