/* Where a shape is and what was found in it, for a viewer to draw over the result. */
#ifndef PNSMOOTH_FORMATS_REQUEST_SKETCH_H
#define PNSMOOTH_FORMATS_REQUEST_SKETCH_H

#include "base/text.h"
#include "engine/drawing/drawing.h"

/* Adds a JSON object, after a comma unless it is the first: `place`, and as path data the input
 * (`outline`), its kept `corners` and its open `ends`. `to_view` is from its own coordinates. */
void sketch_add(Text *sketches, const Shape *shape, const Affine *to_view, uint32_t place);

#endif
