/* Whether drawing an element twice, or with no length, shows. In doubt, it does. */
#ifndef PNSMOOTH_SVG_INK_H
#define PNSMOOTH_SVG_INK_H

#include "svg/layout.h"
#include "topology/debris.h"

/* One for each element, to be freed. NULL when memory runs out. */
Ink *inks_find(const Layout *layout);

#endif
