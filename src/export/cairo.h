/* Draws an SVG document on a cairo surface, through librsvg. */
#ifndef PNSMOOTH_EXPORT_CAIRO_H
#define PNSMOOTH_EXPORT_CAIRO_H

#include "base/problem.h"
#include "base/text.h"
#include "geom/point.h"

typedef enum { SURFACE_PDF, SURFACE_EPS, SURFACE_PNG, SURFACE_SVG } Surface;

typedef struct {
    Slice svg;
    const char *path; /* where the document lies, for the images beside it */
    Point size;       /* in CSS pixels; zero to take it from what is drawn */
    Surface surface;
    double dpi; /* for PNG */
} Picture;

bool picture_render(const Picture *picture, Text *output, Problem *problem);

#endif
