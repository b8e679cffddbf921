/* Copies of one line differ by their rounding, which could tip each to another result. So their
 * mean is smoothed, once, and its curve is placed on each. Under a named scheme, only a line that
 * is another one moved is a copy, and that only saves time. */
#ifndef PNSMOOTH_ENGINE_PREPARE_COPIES_H
#define PNSMOOTH_ENGINE_PREPARE_COPIES_H

#include "engine/drawing/buffers.h"

/* Both return false when memory runs out. */

/* Lists the patterns, which last for the buffers' passage. A copy's vertices are put in the order
 * of its pattern's. */
bool copies_find(const Drawing *drawing, Buffers *buffers, Chain **patterns);
/* The curve of the chain's pattern, through the chain's own vertices. */
bool segments_of_copy(const Chain *chain, Segments *segments);

#endif
