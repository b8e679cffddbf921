/* Chains loose strands whose ends meet. Two ends are joined only where no third one meets them. */
#ifndef PNSMOOTH_ENGINE_TOPOLOGY_JOIN_H
#define PNSMOOTH_ENGINE_TOPOLOGY_JOIN_H

#include "engine/topology/strand.h"

/* A strand's place in a chain. */
typedef struct {
    uint32_t strand;
    bool reversed;
    bool first, last;
    bool loop; /* with `last`: the chain returns to its start */
} Stitch;

/* The measures of one chain. */
typedef struct {
    Point ends[2];
    double length;
    double sweep; /* twice the signed area between it and the line from end to end */
    uint32_t stitch_count, link_count;
} Seam;

/* Fills `stitches` with every strand once, chain after chain; a dropped one is a chain by itself.
 * False when memory runs out. */
bool strands_join(const Strand *strands, size_t count, Reach reach, Stitch *stitches);
Seam seam_measure(const Tangle *tangle, const Stitch *first);

#endif
