/* Reads a DXF file and smooths its drawing. */
#ifndef PNSMOOTH_FORMATS_DXF_RESTORE_RESTORE_H
#define PNSMOOTH_FORMATS_DXF_RESTORE_RESTORE_H

#include "formats/dxf/restore/dxf_drawing.h"
#include "formats/request/report.h"

/* Leaves each row with its result, and fills the report. `file` and `request` must outlive the
 * document and the drawing. Free both also after a failure. */
bool dxf_restore(DxfDocument *document, DxfDrawing *dxf, Slice file, const Request *request,
                 Report *report, Problem *problem);

#endif
