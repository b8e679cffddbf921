/* The report on an SVG document. */
#ifndef PNSMOOTH_FORMATS_SVG_WRITE_REPORT_H
#define PNSMOOTH_FORMATS_SVG_WRITE_REPORT_H

#include "formats/request/report.h"
#include "formats/svg/layout/svg_drawing.h"

/* Both return false when memory runs out. */

/* `nodes` is from svg_rewrite. */
bool report_add_source(Report *report, SvgDrawing *svg, size_t index, size_t nodes);
bool report_finish(Report *report, const SvgDrawing *svg);

#endif
