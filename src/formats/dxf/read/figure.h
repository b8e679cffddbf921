/* The geometry of one entity. */
#ifndef PNSMOOTH_FORMATS_DXF_READ_FIGURE_H
#define PNSMOOTH_FORMATS_DXF_READ_FIGURE_H

#include "formats/dxf/read/document.h"
#include "formats/dxf/read/fields.h"

typedef enum {
    FIGURE_FLAT,
    FIGURE_GUESSED, /* flat, but the file leaves its curve to the program that reads it */
    FIGURE_FIXED, /* flat, but it has more than a new entity could carry, such as tapering widths */
    FIGURE_3D,
    FIGURE_MALFORMED,
    FIGURE_NO_MEMORY
} FigureState;

/* The measures that are not in its path. The first two are along the world's z. */
typedef struct {
    double height, thickness;
    double width;
    int decimals;
} Body;

/* Adds one subpath, with no edge of no length, or nothing. `groups` are all of the entity's. */
FigureState figure_add(EntityKind kind, const Fields *fields, GroupReader groups, Path *path,
                       Body *body);

/* Both read again an entity that has been read before. */
Fields entity_fields(const DxfDocument *document, const Entity *entity);
/* Replaces the contents of `path`. Returns false when memory runs out. */
bool entity_figure(const DxfDocument *document, const Entity *entity, Path *path, Body *body);

#endif
