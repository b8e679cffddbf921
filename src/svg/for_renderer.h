/* Edits that make librsvg draw a document as a browser would. */
#ifndef PNSMOOTH_SVG_FOR_RENDERER_H
#define PNSMOOTH_SVG_FOR_RENDERER_H

#include "svg/layout.h"
#include "xml/edit.h"

void renderer_prepare(const Layout *layout, Edits *edits);

#endif
