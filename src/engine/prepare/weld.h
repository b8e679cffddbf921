/* Some tracers follow each border twice, once for each side, and the two traces differ a little.
 * Where a flattened trace runs along an earlier one, it takes that one's vertices, so that the two
 * share a border and are cleaned as one. */
#ifndef PNSMOOTH_ENGINE_PREPARE_WELD_H
#define PNSMOOTH_ENGINE_PREPARE_WELD_H

#include "engine/drawing/drawing.h"

/* Returns false when memory runs out. */
bool traces_weld(Drawing *drawing);

#endif
