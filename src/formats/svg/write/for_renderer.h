/* Edits that make librsvg draw a document as a browser would. */
#ifndef PNSMOOTH_FORMATS_SVG_WRITE_FOR_RENDERER_H
#define PNSMOOTH_FORMATS_SVG_WRITE_FOR_RENDERER_H

#include "formats/svg/layout/layout.h"
#include "formats/svg/xml/edit.h"

void renderer_prepare(const Layout *layout, Edits *edits);

#endif
