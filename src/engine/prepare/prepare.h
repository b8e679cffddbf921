/* Gives each chain what its owners know of it, and the terms of its first attempt. */
#ifndef PNSMOOTH_ENGINE_PREPARE_PREPARE_H
#define PNSMOOTH_ENGINE_PREPARE_PREPARE_H

#include "engine/drawing/drawing.h"

/* Returns false when memory runs out. */
bool chains_prepare(Drawing *drawing);

#endif
