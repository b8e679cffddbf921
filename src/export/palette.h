/* AutoCAD's colour index, for the many readers that know no true colour. */
#ifndef PNSMOOTH_EXPORT_PALETTE_H
#define PNSMOOTH_EXPORT_PALETTE_H

#include "svg/colour.h"

/* Black on paper, and white on a dark screen. */
enum { INDEX_FOREGROUND = 7 };

int palette_nearest(Colour colour);

#endif
