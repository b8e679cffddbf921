/* The markup of --compare: the input, its vertices, the corners that were kept, and gaps. */
#ifndef PNSMOOTH_FORMATS_SVG_WRITE_OVERLAY_H
#define PNSMOOTH_FORMATS_SVG_WRITE_OVERLAY_H

#include "base/text.h"
#include "engine/drawing/drawing.h"
#include "engine/topology/gaps.h"

typedef struct {
    const char *prefix; /* of the tags, or NULL */
    Affine from_page;
    double scale; /* of the widths, by that map */
    double width; /* of a thin line */
    Text text;
} Overlay;

/* It must have edges. */
void overlay_shape(Overlay *overlay, const Shape *shape);
void overlay_gaps(Overlay *overlay, const Gaps *gaps);

#endif
