/* Draws an SVG document on a cairo surface, through librsvg, in this very process. */
#ifndef PNSMOOTH_FORMATS_RENDER_CAIRO_H
#define PNSMOOTH_FORMATS_RENDER_CAIRO_H

#include "base/problem.h"
#include "formats/render/picture.h"

bool picture_render(const Picture *picture, Text *output, Problem *problem);

#endif
