/* Which cuts lie inside which. */
#ifndef PNSMOOTH_FORMATS_CUTTING_NESTING_H
#define PNSMOOTH_FORMATS_CUTTING_NESTING_H

#include "formats/cutting/cuts.h"

/* Sets each cut's box, and the cut around it. Returns false when memory runs out. */
bool cuts_nest(Cuts *cuts);

#endif
