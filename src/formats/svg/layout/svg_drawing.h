/* A document's drawing, with the element that each shape came from. */
#ifndef PNSMOOTH_FORMATS_SVG_LAYOUT_SVG_DRAWING_H
#define PNSMOOTH_FORMATS_SVG_LAYOUT_SVG_DRAWING_H

#include "base/platform/compiler.h"
#include "engine/drawing/drawing.h"
#include "engine/topology/gaps.h"
#include "formats/svg/layout/layout.h"

typedef enum { TAG_PATH, TAG_POLYLINE, TAG_POLYGON, TAG_LINE, TAG_RECT, TAG_OTHER } Tag;

typedef enum {
    FATE_AS_SMOOTHED, /* rewritten if smoothing changes it */
    FATE_REWRITTEN,   /* its path is no longer the element's own */
    FATE_REMOVED      /* it has been joined to another */
} Fate;

/* One element of a pen stroke. */
typedef struct {
    uint32_t shape;
    Path path; /* as it was read */
} StrokePiece;

/* Elements that are smoothed as one line, and each get their part of it back. */
typedef struct {
    StrokePiece *pieces; /* in their order along the line */
    uint32_t *ends;      /* for each, the verb of the joined path after its last */
    uint32_t count;
} Stroke;

typedef struct Warning {
    Problem problem;
    struct Warning *next;
} Warning;

typedef struct {
    uint32_t element;
    Tag tag;
    Fate fate;
    uint32_t guide;       /* the group with its handles, or NO_ELEMENT */
    bool gets_guide;      /* it has none yet, and is to have one */
    bool gets_group;      /* round it and that guide */
    bool new_polygon;     /* its guide's polygon is no longer the shape's path */
    bool needs_no_fill;   /* joining has given it an area that it did not have */
    Slice restyling;      /* the declarations that keep its look if it becomes a path */
    const Stroke *stroke; /* if its shape is the whole of one */
    const Path *smoothed; /* its new outline, if that is kept and not written; or NULL */
    Warning *warnings;    /* in their order */
} Source;

typedef struct {
    const Document *document;
    const Request *request;
    Layout layout;
    Drawing drawing;
    Source *sources;           /* one for each shape */
    Gaps gaps;                 /* that joining has left */
    size_t unjoined_for_style; /* lines that a style sheet keeps loose */
} SvgDrawing;

/* Leaves the shape as it is, with a warning that names its element. Returns false when memory runs
 * out. */
bool svg_refuse(const SvgDrawing *svg, size_t shape, Arena *arena, const char *format, ...)
    FORMATTED(4, 5);
/* Only warns. */
bool svg_warn(const SvgDrawing *svg, size_t shape, Arena *arena, const char *text);

void svg_drawing_free(SvgDrawing *svg);

#endif
