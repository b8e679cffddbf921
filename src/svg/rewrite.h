/* Writes each changed shape back into its element. */
#ifndef PNSMOOTH_SVG_REWRITE_H
#define PNSMOOTH_SVG_REWRITE_H

#include "svg/svg_drawing.h"
#include "xml/edit.h"

/* Uses one editor for each of the drawing's workers. Sets `nodes[i]` to the nodes that shape i now
 * has if it was rewritten, and else to 0. Returns false when memory runs out. */
bool svg_rewrite(const SvgDrawing *svg, Edits *all_edits, size_t *nodes);

#endif
