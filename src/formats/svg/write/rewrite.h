/* Writes each changed shape back into its element. */
#ifndef PNSMOOTH_FORMATS_SVG_WRITE_REWRITE_H
#define PNSMOOTH_FORMATS_SVG_WRITE_REWRITE_H

#include "formats/svg/layout/svg_drawing.h"
#include "formats/svg/xml/edit.h"

/* Takes the shapes from `first` up to `end`. Uses one editor for each of the drawing's workers;
 * with NULL for them, each new outline is only kept, in its source. Sets `nodes[i]` to the nodes
 * that shape i now has if it was rewritten, and else to 0. Returns false when memory runs out. */
bool svg_rewrite(SvgDrawing *svg, size_t first, size_t end, Edits *all_edits, size_t *nodes);

#endif
