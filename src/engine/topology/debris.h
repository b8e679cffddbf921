/* Clears away what would keep strands from joining, and adds nothing to the picture or the cut. */
#ifndef PNSMOOTH_ENGINE_TOPOLOGY_DEBRIS_H
#define PNSMOOTH_ENGINE_TOPOLOGY_DEBRIS_H

#include "engine/topology/strand.h"

/* What a line of no length looks like. */
typedef enum {
    DOTS_UNSEEN,
    DOTS_ROUND,
    DOTS_KEPT /* square, or not known */
} Dots;

typedef struct {
    Dots dots;
    bool solid; /* drawing a line again, in either direction, changes nothing */
} Ink;

/* Drops or trims strands, sorts the others into groups, and gives ends that meet the same point.
 * Returns false when memory runs out. */
bool debris_clear(Tangle *tangle, Reach reach, Ink ink);

#endif
