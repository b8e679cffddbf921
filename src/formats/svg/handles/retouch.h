/* What becomes of an edit to the curve itself, which an update would draw over. */
#ifndef PNSMOOTH_FORMATS_SVG_HANDLES_RETOUCH_H
#define PNSMOOTH_FORMATS_SVG_HANDLES_RETOUCH_H

#include "formats/svg/handles/guide.h"

/* What the guide alone shows of edits since it was drawn. */
typedef enum {
    GUIDE_UNTOUCHED,
    GUIDE_MAYBE_TURNED, /* it is untouched, unless a given normal was turned */
    GUIDE_EDITED
} GuideState;

/* The shape holds the guide's polygon and normals, and `stored` is the method that it was drawn by.
 * Carries a clear edit over to them, and warns of any other. Returns false when memory runs out. */
bool retouch_follow(const SvgDrawing *svg, size_t index, Method stored, GuideState state,
                    Arena *arena);

#endif
