/* Adds, refreshes and removes guides. */
#ifndef PNSMOOTH_FORMATS_SVG_HANDLES_WRITE_H
#define PNSMOOTH_FORMATS_SVG_HANDLES_WRITE_H

#include "formats/svg/layout/svg_drawing.h"
#include "formats/svg/xml/edit.h"

/* Does what the request asks about handles, for every chosen shape. */
void guides_write(const SvgDrawing *svg, Edits *edits);
/* Takes out every guide, chosen or not, for output that is only to be looked at. */
void guides_hide(const SvgDrawing *svg, Edits *edits);
/* Keeps every guide, but has viewers leave it out. */
void guides_put_away(const SvgDrawing *svg, Edits *edits);

#endif
