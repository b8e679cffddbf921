/* Puts the new shapes into the old file. Every entity that is still part of its shape keeps its
 * bytes, and so does all else but the header's next free handle. */
#ifndef PNSMOOTH_FORMATS_DXF_WRITE_SPLICE_H
#define PNSMOOTH_FORMATS_DXF_WRITE_SPLICE_H

#include "formats/dxf/groups/put.h"
#include "formats/dxf/restore/dxf_drawing.h"

typedef struct {
    Slices pieces; /* of the old file and of `added` */
    GroupText added;
} Spliced;

/* It needs the rows' results, and nothing that the drawing's arenas hold. The caller frees the
 * pieces and the text, also after a failure. */
bool dxf_splice(const DxfDrawing *dxf, Spliced *spliced, Problem *problem);

#endif
