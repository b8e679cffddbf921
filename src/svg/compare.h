/* Draws the input, its vertices, the kept corners and the gaps that joining has left over the
 * result. */
#ifndef PNSMOOTH_SVG_COMPARE_H
#define PNSMOOTH_SVG_COMPARE_H

#include "svg/svg_drawing.h"
#include "xml/edit.h"

/* Replaces the overlay of an earlier run. */
void compare_write(const SvgDrawing *svg, Edits *edits);

#endif
