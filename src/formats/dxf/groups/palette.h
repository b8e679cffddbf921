/* AutoCAD's colour index, for the many readers that know no true colour. */
#ifndef PNSMOOTH_FORMATS_DXF_GROUPS_PALETTE_H
#define PNSMOOTH_FORMATS_DXF_GROUPS_PALETTE_H

#include "formats/syntax/colour.h"

/* Black on paper, and white on a dark screen. */
enum { INDEX_FOREGROUND = 7 };

int palette_nearest(Colour colour);
/* From the values of the groups 62 and 420; the second is negative if there is none. */
Colour palette_colour(double index, double true_colour);

#endif
