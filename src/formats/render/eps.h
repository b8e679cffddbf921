/* cairo crops an EPS file to its ink. A drawing's size is that of its page. */
#ifndef PNSMOOTH_FORMATS_RENDER_EPS_H
#define PNSMOOTH_FORMATS_RENDER_EPS_H

#include "base/text.h"
#include "engine/geom/point.h"

/* Replaces the bounding boxes by a page of this size, in points. May set `eps->failed`. */
void eps_set_page(Text *eps, Point size);

#endif
