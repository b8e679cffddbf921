/* What is known of a DXF file: where its entities are, and their geometry. */
#ifndef PNSMOOTH_FORMATS_DXF_READ_DOCUMENT_H
#define PNSMOOTH_FORMATS_DXF_READ_DOCUMENT_H

#include "base/problem.h"
#include "engine/geom/affine.h"
#include "engine/geom/path.h"
#include "formats/dxf/groups/group.h"
#include "formats/syntax/colour.h"

typedef enum __attribute__((packed)) {
    ENTITY_LINE,
    ENTITY_LWPOLYLINE,
    ENTITY_POLYLINE,
    ENTITY_ARC,
    ENTITY_CIRCLE,
    ENTITY_ELLIPSE,
    ENTITY_SPLINE,
    ENTITY_INSERT,
    ENTITY_DIMENSION,
    ENTITY_TEXT,
    ENTITY_MTEXT,
    ENTITY_OTHER, /* known to be no outline, such as a hatch */
    ENTITY_SOLID, /* 3D */
    ENTITY_UNKNOWN
} EntityKind;

typedef enum __attribute__((packed)) {
    FREEDOM_NONE,
    FREEDOM_IN_PLACE, /* something refers to it, so it must keep its kind and its handle */
    FREEDOM_FULL
} Freedom;

/* Its geometry is one subpath, in the coordinates of its block, seen from above; or nothing. */
typedef struct {
    uint32_t start, end; /* in the file */
    PathPlace move;      /* in the document's geometry */
    uint32_t style;      /* a digest of all that it has besides geometry, and of its plane */
    uint32_t plane;      /* a digest of its block and its height */
    EntityKind kind;
    Freedom freedom;
    uint8_t decimals;
    bool unread; /* it is of a kind that has geometry, but in 3D or malformed */
} Entity;

#define NO_BLOCK UINT32_MAX

/* A block, or the model: entities that share their coordinates. */
typedef struct {
    Slice name;
    Point base;
    uint32_t first, end; /* its entities */
    bool is_model;
    bool is_generated; /* by a dimension, or for a sheet of paper: not the user's outlines */
    double scale;      /* the greatest that it is drawn at; zero if it never is */
} DxfBlock;

/* An entry of a table, by name. */
typedef struct {
    Slice name;
    uint32_t index;
} Named;

typedef ARRAY_OF(Named) Names;

typedef struct {
    Colour colour;
    bool hidden; /* off or frozen */
} DxfLayer;

/* Why an entity that might be an outline is not read as one. */
typedef enum { UNREAD_3D, UNREAD_UNKNOWN, UNREAD_MALFORMED, UNREAD_COUNT } Unread;

typedef struct {
    Slice file;
    Dialect dialect;
    Slice code_page;
    int units;         /* the header's $INSUNITS; 0 for none */
    Slice handle_seed; /* the header's value, or absent */
    uint64_t next_handle;
    ARRAY_OF(Entity) entities;
    Path geometry; /* is freed once the entities have been joined */
    ARRAY_OF(DxfBlock) blocks;
    ARRAY_OF(DxfLayer) layers;
    Names block_names, layer_names; /* sorted */
    size_t unread[UNREAD_COUNT];
    size_t guessed;      /* splines that have only fit points */
    size_t tied;         /* lines that stay because something refers to them */
    Slice first_unknown; /* its type */
} DxfDocument;

static inline GroupReader entity_groups(const DxfDocument *document, const Entity *entity) {
    return (GroupReader){&document->dialect,
                         {document->file.start + entity->start, entity->end - entity->start}};
}

/* A view of the document's geometry, which must not grow or be freed. */
Path entity_path(const DxfDocument *document, const Entity *entity);

/* Zero in a binary file. */
int dxf_line_of(const DxfDocument *document, const char *place);

/* Names differ only in more than case. */
void names_sort(Names *names);
/* Keeps them sorted. Returns false when memory runs out. */
bool names_add(Names *names, Named named);
/* NULL if it is not there. */
const Named *names_find(const Names *names, Slice name);

void dxf_document_free(DxfDocument *document);

#endif
