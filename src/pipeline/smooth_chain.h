/* Smooths one chain. Where an attempt breaks a promise, the next backs off toward the input. */
#ifndef PNSMOOTH_PIPELINE_SMOOTH_CHAIN_H
#define PNSMOOTH_PIPELINE_SMOOTH_CHAIN_H

#include "pipeline/buffers.h"

/* Sets the chain's result, beginning with the attempt there. It has segments even if they are only
 * its edges. False when memory runs out. */
bool chain_smooth(Chain *chain, Buffers *buffers);

/* Gives the attempt a copy of its restraints, to be made stricter. NULL when memory runs out. */
Restraint *attempt_restrain(Attempt *attempt, const Polyline *line, Arena *arena);
/* Backs off an edge all the way, and `reach` more on each side of it. */
void restraints_straighten(Restraint *restraints, const Polyline *line, size_t edge, size_t reach);

#endif
