/* Finds which guide belongs to which curve. They are not linked by id, because an editor that
 * duplicates them changes the ids and not the links. */
#ifndef PNSMOOTH_FORMATS_SVG_HANDLES_PAIR_H
#define PNSMOOTH_FORMATS_SVG_HANDLES_PAIR_H

#include "formats/svg/layout/svg_drawing.h"

/* Gives each curve its guide. Naming any part of a guide with --id chooses its curve. Returns
 * false when memory runs out. */
bool guides_pair(SvgDrawing *svg);

#endif
