/* Cuts loose lines back where they run along another line. */
#ifndef PNSMOOTH_ENGINE_TOPOLOGY_OVERLAP_H
#define PNSMOOTH_ENGINE_TOPOLOGY_OVERLAP_H

#include "base/arena.h"
#include "engine/topology/pointset.h"
#include "engine/topology/strand.h"

/* Only single lines of the usual group give way. `sites` has numbered the ends of the links.
 * Returns false when memory runs out. */
bool overlaps_trim(Tangle *tangle, const PointSet *sites, Arena *arena);

#endif
