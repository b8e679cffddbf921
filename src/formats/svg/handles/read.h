/* Turns a guide, as the user has left it, back into a polygon with normals. */
#ifndef PNSMOOTH_FORMATS_SVG_HANDLES_READ_H
#define PNSMOOTH_FORMATS_SVG_HANDLES_READ_H

#include "formats/svg/handles/pair.h"
#include "formats/syntax/path_data.h"

/* Sets the shape's path, annotations and method from its guide. Returns false when memory runs out.
 */
bool guide_read(const SvgDrawing *svg, size_t index, ParsedPath *parsed, Arena *arena);

#endif
