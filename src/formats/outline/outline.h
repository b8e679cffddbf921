/* What any format can be written from: every outline that a viewer would draw, once for each time
 * that it is drawn, with its colour and its layer. */
#ifndef PNSMOOTH_FORMATS_OUTLINE_OUTLINE_H
#define PNSMOOTH_FORMATS_OUTLINE_OUTLINE_H

#include "engine/drawing/drawing.h"
#include "formats/syntax/colour.h"

typedef struct {
    Path path;
    Affine to_pixels; /* regular; CSS pixels from the top left corner of the sheet */
    Colour colour;    /* of the stroke, or else of the fill */
    uint32_t layer;
    bool is_remark;     /* part of a dimension, and not to be cut */
    const Shape *shape; /* that it was smoothed as, for drawing the input over it; or NULL */
} Outline;

typedef enum { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } Anchor;

/* From one line of a label to the next. */
#define LABEL_LEADING 1.2

/* Words in a font of size 1, whose first line stands on the origin. */
typedef struct {
    Slice text; /* UTF-8, with a newline between lines */
    Affine to_pixels;
    Anchor anchor;
    Colour colour;
} Label;

/* What a picture has beyond its outlines. */
typedef enum {
    LOSS_TEXT,
    LOSS_IMAGE,
    LOSS_REFERENCE, /* a `use` of something that is not in the file */
    LOSS_CLIP,
    LOSS_MARKERS,
    LOSS_DASHES,
    LOSS_MALFORMED,
    LOSS_OTHER,      /* of a DXF: hatches, points and so on */
    LOSS_FIT_POINTS, /* of its splines, whose curve differs from one program to the next */
    LOSS_COUNT
} Loss;

typedef struct {
    ARRAY_OF(Outline) list; /* in the order of drawing */
    ARRAY_OF(Label) labels;
    Slices layers; /* labels, in the document's memory; the first is empty, for "in no layer" */
    size_t losses[LOSS_COUNT];
    double height;          /* of the sheet, in CSS pixels; zero if there is none */
    double pixels_per_unit; /* of the lengths that the user gives without a unit */
    bool keeps_unit;        /* a new DXF is to be in that unit, and not in mm */
    bool unit_is_known;     /* and can name it */
    Arena arena;
} Outlines;

static inline void outlines_free(Outlines *outlines) {
    ARRAY_FREE(&outlines->list);
    ARRAY_FREE(&outlines->labels);
    ARRAY_FREE(&outlines->layers);
    arena_free(&outlines->arena);
}

#endif
