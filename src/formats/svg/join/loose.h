/* --join: merges elements and subpaths whose ends meet, where that leaves the picture as it is. */
#ifndef PNSMOOTH_FORMATS_SVG_JOIN_LOOSE_H
#define PNSMOOTH_FORMATS_SVG_JOIN_LOOSE_H

#include "formats/svg/layout/svg_drawing.h"

/* The first element of each connected set gets the joined path, and the others are marked for
 * removal. The elements of a pen stroke all stay. Returns false when memory runs out. */
bool loose_join(SvgDrawing *svg);

#endif
