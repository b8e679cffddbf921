/* --selected-nodes: smoothing only between nodes, which are counted as by Inkscape's Node tool. A
 * subpath without a segment has no number. In a closed one, a last node on the first is the first.
 * Other repeated points are nodes of their own. */
#ifndef PNSMOOTH_FORMATS_SVG_READ_NODES_H
#define PNSMOOTH_FORMATS_SVG_READ_NODES_H

#include "formats/svg/layout/svg_drawing.h"

/* With nodes selected, holds every edge of the shape that does not lie between two of them.
 * Returns false when memory runs out. */
bool nodes_hold_unselected(const SvgDrawing *svg, size_t index, Arena *arena);

#endif
