/* Which entities of a row are still in its shape's new path. */
#ifndef PNSMOOTH_FORMATS_DXF_RESTORE_SURVIVORS_H
#define PNSMOOTH_FORMATS_DXF_RESTORE_SURVIVORS_H

#include "formats/dxf/restore/dxf_drawing.h"

/* Keeps its buffers from one shape to the next. */
typedef struct {
    ARRAY_OF(bool) stays; /* for each member of the row */
    /* For each verb of the new path: the member that it is of, or is nearest to. */
    ARRAY_OF(uint32_t) members;
    ARRAY_OF(bool) is_new; /* and whether it needs a new entity */
    ARRAY_OF(uint32_t) verbs, counts;
} Survivors;

/* Returns false when memory runs out. */
bool survivors_find(const DxfDrawing *dxf, size_t shape, Survivors *survivors);
void survivors_free(Survivors *survivors);

#endif
