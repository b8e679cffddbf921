/* Where the pen came back over its own way: a loop that runs on past its start, and a tiny knot in
 * a row of loose lines. */
#ifndef PNSMOOTH_ENGINE_TOPOLOGY_RETRACING_H
#define PNSMOOTH_ENGINE_TOPOLOGY_RETRACING_H

#include "base/arena.h"
#include "engine/topology/strand.h"

/* The links must have their sites. Returns false when memory runs out. */
bool retracings_clear(Tangle *tangle, double rounding, Arena *arena);

#endif
