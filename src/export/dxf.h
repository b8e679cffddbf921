/* The outlines of an SVG document as DXF: circles, and polylines with arcs. */
#ifndef PNSMOOTH_EXPORT_DXF_H
#define PNSMOOTH_EXPORT_DXF_H

#include "base/problem.h"
#include "svg/request.h"

/* `svg` is the smoothed document, and `request` what it was smoothed by: its tolerance and its wish
 * for lines hold here too. Adds at most one warning, for all that DXF cannot carry. */
bool dxf_export(Slice svg, const Request *request, Text *output, Problems *warnings,
                Problem *problem);

#endif
