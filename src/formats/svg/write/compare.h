/* Draws the input, its vertices, the kept corners and the gaps that joining has left over the
 * result. */
#ifndef PNSMOOTH_FORMATS_SVG_WRITE_COMPARE_H
#define PNSMOOTH_FORMATS_SVG_WRITE_COMPARE_H

#include "formats/svg/layout/svg_drawing.h"
#include "formats/svg/xml/edit.h"

/* Replaces the overlay of an earlier run. */
void compare_write(const SvgDrawing *svg, Edits *edits);

#endif
