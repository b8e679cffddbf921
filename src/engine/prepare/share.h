/* Turns runs into chains, one for each stretch however many shapes share it. */
#ifndef PNSMOOTH_ENGINE_PREPARE_SHARE_H
#define PNSMOOTH_ENGINE_PREPARE_SHARE_H

#include "engine/drawing/drawing.h"

/* Returns false when memory runs out. */
bool chains_share(Drawing *drawing, Arena *arena);

#endif
