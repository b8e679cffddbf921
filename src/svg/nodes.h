/* --selected-nodes: smoothing only between nodes, named as Inkscape names them. */
#ifndef PNSMOOTH_SVG_NODES_H
#define PNSMOOTH_SVG_NODES_H

#include "svg/artwork.h"

/* With nodes selected, holds every edge of the shape that does not lie between two of them.
 * Returns false when memory runs out. */
bool nodes_hold_unselected(const Artwork *artwork, size_t index, Arena *arena);

#endif
