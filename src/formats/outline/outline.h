/* What any format can be written from: every outline that a viewer would draw, once for each time
 * that it is drawn, with its colour and its layer. */
#ifndef PNSMOOTH_FORMATS_OUTLINE_OUTLINE_H
#define PNSMOOTH_FORMATS_OUTLINE_OUTLINE_H

#include "engine/geom/affine.h"
#include "engine/geom/path.h"
#include "formats/syntax/colour.h"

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
    double height;          /* of the sheet, in CSS pixels; zero if there is none */
    double pixels_per_unit; /* of the lengths that the user gives without a unit */
    Arena arena;
} Outlines;

static inline void outlines_free(Outlines *outlines) {
    ARRAY_FREE(&outlines->list);
    ARRAY_FREE(&outlines->layers);
    arena_free(&outlines->arena);
}

#endif
