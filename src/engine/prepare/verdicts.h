/* Gives each run its verdict, from its own evidence and from what the other shapes seem to be. */
#ifndef PNSMOOTH_ENGINE_PREPARE_VERDICTS_H
#define PNSMOOTH_ENGINE_PREPARE_VERDICTS_H

#include "engine/drawing/drawing.h"

/* Returns false when memory runs out. */
bool verdicts_give(Drawing *drawing);

#endif
