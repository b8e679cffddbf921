/* An SVG document that is to be drawn, and how. */
#ifndef PNSMOOTH_FORMATS_RENDER_PICTURE_H
#define PNSMOOTH_FORMATS_RENDER_PICTURE_H

#include "base/text.h"
#include "engine/geom/affine.h"

typedef enum {
    SURFACE_PDF,
    SURFACE_EPS,
    SURFACE_PNG,
    SURFACE_SVG,
    SURFACE_SCREEN, /* cairo's ARGB32 pixels, row after row */
    SURFACE_TRIAL /* for documents that each end in a zero: a byte each, zero if it shows nothing */
} Surface;

typedef struct {
    Slice svg;
    const char *path; /* where the document lies, for the images beside it */
    Point size;       /* in CSS pixels; a side of zero is taken from what is drawn */
    Surface surface;
    double zoom;      /* of the page; zero for none */
    double dpi;       /* for PNG */
    Affine to_screen; /* for the screen: from CSS pixels to its own */
    int width, height;
    double most_seconds, most_mebibytes; /* zero for the usual limits */
} Picture;

#endif
