/* Whether drawing an element twice, or with no length, shows. In doubt, it does. */
#ifndef PNSMOOTH_FORMATS_SVG_JOIN_INK_H
#define PNSMOOTH_FORMATS_SVG_JOIN_INK_H

#include "engine/topology/debris.h"
#include "formats/svg/layout/layout.h"

/* One for each element, to be freed. NULL when memory runs out. */
Ink *inks_find(const Layout *layout);

#endif
