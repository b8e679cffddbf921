/* Outlines as DXF: circles, and polylines with arcs. */
#ifndef PNSMOOTH_FORMATS_DXF_DXF_H
#define PNSMOOTH_FORMATS_DXF_DXF_H

#include "base/problem.h"
#include "formats/outline/outline.h"
#include "formats/request/request.h"

/* `request` is what they were smoothed by: its tolerance and its wish for lines hold here too. Adds
 * at most one warning, for all that DXF cannot carry. */
bool dxf_export(const Outlines *outlines, const Request *request, Text *output, Problems *warnings,
                Problem *problem);

#endif
