/* AutoCAD's colour index, for the many readers that know no true colour. */
#ifndef PNSMOOTH_FORMATS_DXF_PALETTE_H
#define PNSMOOTH_FORMATS_DXF_PALETTE_H

#include "formats/syntax/colour.h"

/* Black on paper, and white on a dark screen. */
enum { INDEX_FOREGROUND = 7 };

int palette_nearest(Colour colour);

#endif
