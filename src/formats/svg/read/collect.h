/* Makes a shape of every element with an outline, and decides what may be done to each. */
#ifndef PNSMOOTH_FORMATS_SVG_READ_COLLECT_H
#define PNSMOOTH_FORMATS_SVG_READ_COLLECT_H

#include "formats/svg/layout/svg_drawing.h"

/* Reads `file`, which must outlive them, into the document and the svg. Free both also after a
 * failure. */
bool svg_collect(SvgDrawing *svg, Document *document, Slice file, const Request *request,
                 Problem *problem);

#endif
