/* The order of cutting. A part is loose once its outline is cut, so all that is inside comes first.
 * Open cuts follow the closed ones beside them, which they may together enclose. Otherwise the next
 * cut is the one that begins nearest. */
#ifndef PNSMOOTH_FORMATS_CUTTING_ORDER_H
#define PNSMOOTH_FORMATS_CUTTING_ORDER_H

#include "formats/cutting/cuts.h"

typedef ARRAY_OF(uint32_t) CutOrder;

/* The cuts must be nested. Returns false when memory runs out. */
bool cuts_order(const Cuts *cuts, CutOrder *order);

#endif
