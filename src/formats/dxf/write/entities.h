/* Toolpaths as entities, in a new file or in an old one. */
#ifndef PNSMOOTH_FORMATS_DXF_WRITE_ENTITIES_H
#define PNSMOOTH_FORMATS_DXF_WRITE_ENTITIES_H

#include "formats/cutting/toolpath.h"
#include "formats/dxf/groups/put.h"

/* What lines and arcs are written as. */
typedef enum { FORM_LOOSE, FORM_LWPOLYLINE, FORM_POLYLINE } EntityForm;

/* The first member of a struct that knows the entities' handles and style. */
typedef struct EntityPen {
    /* Writes the type, and the groups that any entity has. Returns the handle, or zero. */
    uint64_t (*begin)(struct EntityPen *pen, const char *type, uint64_t owner);
    GroupText *out;
    EntityForm form;
    bool has_subclasses; /* as from R13 on */
    bool runs_dashes_on; /* past a polyline's vertices */
    double height, thickness, width;
    Slice extended; /* groups that end each entity, as they are */
    int decimals;   /* the fewest to write */
} EntityPen;

void entities_write(EntityPen *pen, const Toolpath *toolpath);

#endif
