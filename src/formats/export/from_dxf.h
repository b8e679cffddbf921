/* A DXF file, restored, in any format. */
#ifndef PNSMOOTH_FORMATS_EXPORT_FROM_DXF_H
#define PNSMOOTH_FORMATS_EXPORT_FROM_DXF_H

#include "formats/export/export.h"

/* `pieces` are the result, and may point into the file. */
typedef struct {
    Slices pieces;
    Text made;
} DxfResult;

/* Free the result also after a failure. */
bool export_from_dxf(const Export *export, Slice file, DxfResult *result, Report *report,
                     Problem *problem);
void dxf_result_free(DxfResult *result);

#endif
