/* The outlines of a smoothed document. */
#ifndef PNSMOOTH_FORMATS_SVG_WRITE_OUTLINES_H
#define PNSMOOTH_FORMATS_SVG_WRITE_OUTLINES_H

#include "formats/outline/outline.h"
#include "formats/svg/layout/svg_drawing.h"

/* Its shapes must have been kept by svg_rewrite. Free the outlines also after a failure. */
bool outlines_find(Outlines *outlines, const SvgDrawing *svg, Problem *problem);

#endif
