/* What a restored DXF shows, with its blocks put in their places. */
#ifndef PNSMOOTH_FORMATS_DXF_RESTORE_OUTLINES_H
#define PNSMOOTH_FORMATS_DXF_RESTORE_OUTLINES_H

#include "formats/dxf/restore/dxf_drawing.h"
#include "formats/outline/outline.h"

typedef enum { OUTLINES_FOUND, OUTLINES_TOO_MANY, OUTLINES_NO_MEMORY } OutlinesResult;

/* They point into the drawing. Free them also after a failure. */
OutlinesResult dxf_outlines_find(const DxfDrawing *dxf, Outlines *outlines);

#endif
