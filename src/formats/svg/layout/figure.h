/* The outline of any shape element as a viewer draws it, with the rectangles, circles and ellipses
 * that smoothing has no use for. */
#ifndef PNSMOOTH_FORMATS_SVG_LAYOUT_FIGURE_H
#define PNSMOOTH_FORMATS_SVG_LAYOUT_FIGURE_H

#include "formats/svg/layout/layout.h"
#include "formats/syntax/path_data.h"

bool element_is_figure(const Document *document, uint32_t element);
/* Whether it is of a kind that is drawn where it stands. */
bool element_is_drawn(const Document *document, uint32_t element);
/* A malformed path is read as far as its error, and a malformed length as if it were absent. */
ParseResult figure_read(const Document *document, uint32_t element, const Declared *declared,
                        const Placement *placement, ParsedPath *parsed);

#endif
