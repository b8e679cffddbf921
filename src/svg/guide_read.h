/* Turns a guide, as the user has left it, back into a polygon with normals. */
#ifndef PNSMOOTH_SVG_GUIDE_READ_H
#define PNSMOOTH_SVG_GUIDE_READ_H

#include "svg/artwork.h"
#include "syntax/path_data.h"

/* Both return false when memory runs out. */

/* Gives each curve its guide. Naming any part of a guide with --id chooses its curve. */
bool guides_pair(Artwork *artwork);
/* Sets the shape's path, annotations and method from its guide. */
bool guide_read(const Artwork *artwork, size_t index, ParsedPath *parsed, Arena *arena);

#endif
