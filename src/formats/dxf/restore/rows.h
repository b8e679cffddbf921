/* Puts the entities of a block in rows, end to end. */
#ifndef PNSMOOTH_FORMATS_DXF_RESTORE_ROWS_H
#define PNSMOOTH_FORMATS_DXF_RESTORE_ROWS_H

#include "engine/topology/join.h"
#include "formats/dxf/read/document.h"

/* An entity's place in a row. */
typedef struct {
    uint32_t entity;
    bool reversed;
    bool last;
    bool loop;     /* with `last`: the row returns to its start */
    uint8_t state; /* a StrandState; a dropped entity is a row by itself */
} Member;

/* What is left of an entity that is trimmed or shortened. */
typedef struct {
    uint32_t entity, edges;
    Point ends[2];
} Remnant;

typedef struct {
    ARRAY_OF(Member) members;
    ARRAY_OF(Remnant) remnants; /* sorted by entity */
    double bridged;             /* the widest gap that may have been closed in the latest block */
    double rounding;            /* what that is in the model, by rounding alone */
} Rows;

/* In the block's own units; zero where the user has given none. */
typedef struct {
    double reach, max_move;
    bool thorough; /* outlines that are closed are searched for debris too */
} JoinLimits;

/* Adds every entity that has geometry. Only those with one style and full freedom share a row.
 * Returns false when memory runs out. */
bool rows_find(const DxfDocument *document, const DxfBlock *block, JoinLimits limits, Rows *rows);
const Remnant *rows_remnant(const Rows *rows, uint32_t entity);

#endif
