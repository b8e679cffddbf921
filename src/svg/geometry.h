/* Reads the outline of one element. */
#ifndef PNSMOOTH_SVG_GEOMETRY_H
#define PNSMOOTH_SVG_GEOMETRY_H

#include "svg/svg_drawing.h"
#include "syntax/path_data.h"

Tag element_tag(const Document *document, uint32_t element);
ParseResult element_geometry(const Layout *layout, uint32_t element, ParsedPath *parsed);

#endif
