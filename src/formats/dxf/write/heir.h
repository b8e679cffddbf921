/* New entities that take after an old one: its kind, its style and its place. */
#ifndef PNSMOOTH_FORMATS_DXF_WRITE_HEIR_H
#define PNSMOOTH_FORMATS_DXF_WRITE_HEIR_H

#include "formats/dxf/read/document.h"
#include "formats/dxf/write/entities.h"

typedef struct {
    EntityPen pen;
    const DxfDocument *document;
    const Entity *model;
    uint64_t *next_handle;
    bool inherits; /* the next entity gets the model's handle, and its ties to others */
    Path scratch;
} Heir;

/* Sets all but the pen's output, `document`, `next_handle` and `inherits`. Returns false when
 * memory runs out. */
bool heir_take_after(Heir *heir, const Entity *model);

#endif
