/* Chains loose strands whose ends meet. Two ends are joined only where no third one meets them. */
#ifndef PNSMOOTH_TOPOLOGY_JOIN_H
#define PNSMOOTH_TOPOLOGY_JOIN_H

#include "geom/point.h"

#include <stdint.h>

typedef struct {
    Point ends[2];
    uint32_t group; /* only strands of one group are joined */
} Strand;

/* A strand's place in a chain. */
typedef struct {
    uint32_t strand;
    bool reversed;
    bool first, last;
    bool loop; /* with `last`: the chain returns to its start */
} Stitch;

/* How far apart ends may be: by rounding alone, and at most. */
typedef struct {
    double rounding, most;
} Reach;

/* Fills `stitches` with every strand once, chain after chain. False when memory runs out. */
bool strands_join(const Strand *strands, size_t count, Reach reach, Stitch *stitches);

#endif
