/* Reads the outline of one element. */
#ifndef PNSMOOTH_FORMATS_SVG_LAYOUT_GEOMETRY_H
#define PNSMOOTH_FORMATS_SVG_LAYOUT_GEOMETRY_H

#include "formats/svg/layout/svg_drawing.h"
#include "formats/syntax/path_data.h"

Tag element_tag(const Document *document, uint32_t element);
ParseResult element_geometry(const Layout *layout, uint32_t element, ParsedPath *parsed);

/* For a path, polyline or polygon. */
Slice geometry_text(const Document *document, uint32_t element, Tag tag);
ParseResult geometry_parse(Tag tag, Slice text, ParsedPath *parsed);

/* Copies it for a shape, with its straight curves as lines. False when memory runs out. */
bool geometry_keep(ParsedPath *parsed, Arena *arena, Path *kept);

#endif
