/* A new SVG document of outlines and labels, on a page that just holds them. */
#ifndef PNSMOOTH_FORMATS_SVG_WRITE_PICTURE_H
#define PNSMOOTH_FORMATS_SVG_WRITE_PICTURE_H

#include "formats/outline/outline.h"
#include "formats/request/request.h"

/* Its user unit is the outlines' own. Returns false when memory runs out. */
bool svg_of_outlines(const Outlines *outlines, const Request *request, Text *svg);

#endif
