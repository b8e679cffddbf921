/* A document's drawing, with the element that each shape came from. */
#ifndef PNSMOOTH_SVG_SVG_DRAWING_H
#define PNSMOOTH_SVG_SVG_DRAWING_H

#include "pipeline/drawing.h"
#include "svg/layout.h"

typedef enum { TAG_PATH, TAG_POLYLINE, TAG_POLYGON, TAG_LINE, TAG_RECT, TAG_OTHER } Tag;

typedef enum {
    FATE_AS_SMOOTHED, /* rewritten if smoothing changes it */
    FATE_REWRITTEN,   /* its path is no longer the element's own */
    FATE_REMOVED      /* it has been joined to another */
} Fate;

typedef struct {
    uint32_t element;
    Tag tag;
    Fate fate;
    uint32_t guide;     /* the group with its handles, or NO_ELEMENT */
    bool gets_guide;    /* it has none yet, and is to have one */
    bool needs_no_fill; /* joining has given it an area that it did not have */
    const Problem *warning;
} Source;

typedef struct {
    const Document *document;
    const Request *request;
    Layout layout;
    Drawing drawing;
    Source *sources; /* one for each shape */
} SvgDrawing;

/* Leaves the shape as it is, with a warning that names its element. Returns false when memory runs
 * out. */
bool svg_refuse(const SvgDrawing *svg, size_t shape, Arena *arena, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
/* Only warns. */
bool svg_warn(const SvgDrawing *svg, size_t shape, Arena *arena, const char *text);

void svg_drawing_free(SvgDrawing *svg);

#endif
