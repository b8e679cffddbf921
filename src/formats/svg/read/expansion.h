/* What references multiply a document to when it is drawn. librsvg follows them by recursion and
 * would run out of stack, so they are measured first. */
#ifndef PNSMOOTH_FORMATS_SVG_READ_EXPANSION_H
#define PNSMOOTH_FORMATS_SVG_READ_EXPANSION_H

#include "formats/svg/layout/layout.h"

bool expansion_check(const Layout *layout, Problem *problem);

#endif
