/* How blocks are placed in one another. */
#ifndef PNSMOOTH_FORMATS_DXF_READ_INSERTS_H
#define PNSMOOTH_FORMATS_DXF_READ_INSERTS_H

#include "formats/dxf/read/document.h"
#include "formats/dxf/read/fields.h"

typedef struct {
    uint32_t block; /* NO_BLOCK if it is not in the file, or is tilted */
    Affine map;     /* of the first copy */
    Point steps[2]; /* from one column, and one row, to the next */
    size_t counts[2];
} Insert;

/* Of an INSERT, or of a dimension and the block that draws it. */
Insert insert_of(const DxfDocument *document, const Entity *entity, const Fields *fields);

/* Sets each block's scale. Refuses a block that inserts itself, and nesting that is too deep. */
bool blocks_measure(DxfDocument *document, Problem *problem);

#endif
