/* Outlines as a new DXF file, in the order of cutting. */
#ifndef PNSMOOTH_FORMATS_DXF_WRITE_EXPORT_H
#define PNSMOOTH_FORMATS_DXF_WRITE_EXPORT_H

#include "formats/outline/outline.h"
#include "formats/request/report.h"

/* `request` is what they were smoothed by: its tolerance and its wish for lines hold here too. Adds
 * the check before cutting to the report, and one warning for all that the file cannot carry. */
bool dxf_export(const Outlines *outlines, const Request *request, Text *output, Report *report,
                Problem *problem);

#endif
