/* Every outline that a viewer would draw, once for each time that it is drawn, with its colour and
 * its layer. */
#ifndef PNSMOOTH_SVG_OUTLINES_H
#define PNSMOOTH_SVG_OUTLINES_H

#include "geom/path.h"
#include "svg/colour.h"
#include "svg/layout.h"

typedef struct {
    Path path;
    Affine to_pixels; /* regular; CSS pixels from the top left corner of the sheet */
    Colour colour;    /* of the stroke, or else of the fill */
    uint32_t layer;
} Outline;

/* What a picture has beyond its outlines. */
typedef enum {
    LOSS_TEXT,
    LOSS_IMAGE,
    LOSS_REFERENCE, /* a `use` of something that is not in the file */
    LOSS_CLIP,
    LOSS_MARKERS,
    LOSS_DASHES,
    LOSS_MALFORMED,
    LOSS_COUNT
} Loss;

typedef struct {
    ARRAY_OF(Outline) list; /* in the order of drawing */
    Slices layers; /* labels, in the document's memory; the first is empty, for "in no layer" */
    size_t losses[LOSS_COUNT];
    Arena arena;
} Outlines;

/* Free the outlines also after a failure. */
bool outlines_find(Outlines *outlines, const Layout *layout, Problem *problem);
void outlines_free(Outlines *outlines);

#endif
