/* The report on an SVG document. */
#ifndef PNSMOOTH_FORMATS_SVG_WRITE_REPORT_H
#define PNSMOOTH_FORMATS_SVG_WRITE_REPORT_H

#include "formats/request/report.h"
#include "formats/svg/layout/svg_drawing.h"

/* `nodes` is from svg_rewrite. Returns false when memory runs out. */
bool report_make(Report *report, SvgDrawing *svg, const size_t *nodes);

#endif
