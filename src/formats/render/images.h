/* The images of a drawing, which librsvg leaves out silently if it may not or cannot read them.
 * Which those are depends on its version and its loaders, so it is asked to draw each by itself. */
#ifndef PNSMOOTH_FORMATS_RENDER_IMAGES_H
#define PNSMOOTH_FORMATS_RENDER_IMAGES_H

#include "formats/render/renderer.h"
#include "formats/svg/xml/document.h"

/* Warns of each that would be missing from the picture. */
bool images_check(const Document *document, const Picture *picture, Renderer *renderer,
                  Problems *warnings, Problem *problem);

#endif
