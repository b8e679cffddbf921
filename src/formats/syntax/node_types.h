/* Inkscape's `sodipodi:nodetypes`, without which its Node tool takes most joints for cusps. */
#ifndef PNSMOOTH_FORMATS_SYNTAX_NODE_TYPES_H
#define PNSMOOTH_FORMATS_SYNTAX_NODE_TYPES_H

#include "base/text.h"
#include "engine/geom/path.h"

/* A letter for each node, `s` or `c`; a closed subpath has that of its first once more. Writes
 * nothing and returns false for a path with arcs, whose nodes each version counts differently. */
bool node_types_write(Text *text, const Path *path);

#endif
