/* A DXF document's drawing: one shape for each row of entities. */
#ifndef PNSMOOTH_FORMATS_DXF_RESTORE_DXF_DRAWING_H
#define PNSMOOTH_FORMATS_DXF_RESTORE_DXF_DRAWING_H

#include "formats/dxf/read/figure.h"
#include "formats/dxf/restore/rows.h"
#include "formats/request/request.h"

/* The edges of a shape's path that one member has given it. */
typedef struct {
    uint32_t end;        /* the verb after its last */
    uint32_t edges : 31; /* a bridge across a gap may come before them */
    uint32_t moved : 1;  /* it is no longer what its entity says */
} Portion;

/* What a shape was made from. */
typedef struct {
    uint32_t first, count; /* its members */
    bool chosen;           /* by --id and --skip */
    bool mended;           /* joining has closed a gap, or cut something back */
    Path path;             /* joined */
    double tolerance;      /* of its new curves */
    Path result;           /* empty unless it is written anew */
    const Origin *origins; /* of its verbs */
} Row;

typedef struct {
    const DxfDocument *document;
    const Request *request;
    double pixels_per_unit;
    Rows rows;
    ARRAY_OF(Portion) portions; /* of each member */
    ARRAY_OF(Row) sources;      /* of each shape */
    size_t *block_shapes;       /* where each block's begin, and the last's end */
    Drawing drawing;
    Arena arena; /* of the rows' paths, which outlast what smoothing has found */
} DxfDrawing;

/* Returns false when memory runs out. Free the drawing also then. */
bool dxf_drawing_make(DxfDrawing *dxf, const DxfDocument *document, const Request *request);
void dxf_drawing_free(DxfDrawing *dxf);

/* In the model's units. */
static inline double dxf_length(const DxfDrawing *dxf, Length length) {
    return length.unit == UNIT_PIXEL ? length.value / dxf->pixels_per_unit : length.value;
}

static inline const Entity *member_entity(const DxfDrawing *dxf, uint32_t member) {
    return &dxf->document->entities.items[dxf->rows.members.items[member].entity];
}

/* A millimetre in the coordinates of the shape. */
static inline double dxf_millimetre(const DxfDrawing *dxf, const Shape *shape) {
    return PIXELS_PER_MM / (dxf->pixels_per_unit * shape->to_page.a);
}

#endif
