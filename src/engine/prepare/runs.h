/* The first stage: splits each shape's path into runs of lines on the page, and the rest. */
#ifndef PNSMOOTH_ENGINE_PREPARE_RUNS_H
#define PNSMOOTH_ENGINE_PREPARE_RUNS_H

#include "engine/drawing/drawing.h"

/* Returns false when memory runs out. */
bool runs_find(Drawing *drawing);

#endif
