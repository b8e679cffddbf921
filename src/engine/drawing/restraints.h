/* Backing edges off toward the input. */
#ifndef PNSMOOTH_ENGINE_DRAWING_RESTRAINTS_H
#define PNSMOOTH_ENGINE_DRAWING_RESTRAINTS_H

#include "engine/drawing/drawing.h"

/* Gives the attempt a copy of its restraints, to be made stricter. NULL when memory runs out. */
Restraint *attempt_restrain(Attempt *attempt, const Polyline *line, Arena *arena);
/* Backs off an edge all the way, and `reach` more on each side of it. */
void restraints_straighten(Restraint *restraints, const Polyline *line, size_t edge, size_t reach);

#endif
