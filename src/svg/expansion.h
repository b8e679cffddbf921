/* What references multiply a document to when it is drawn. librsvg follows them by recursion and
 * would run out of stack, so they are measured first. */
#ifndef PNSMOOTH_SVG_EXPANSION_H
#define PNSMOOTH_SVG_EXPANSION_H

#include "svg/layout.h"

bool expansion_check(const Layout *layout, Problem *problem);

#endif
