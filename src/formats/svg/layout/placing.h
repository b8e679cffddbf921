/* An element's own transform, from all the properties that make it up. */
#ifndef PNSMOOTH_FORMATS_SVG_LAYOUT_PLACING_H
#define PNSMOOTH_FORMATS_SVG_LAYOUT_PLACING_H

#include "formats/svg/layout/layout.h"

/* `own` has the element's viewport and font. Returns false when memory runs out. */
bool element_transform(const Layout *layout, uint32_t element, const Declared *declared,
                       const Placement *own, Affine *map);

/* Whether that takes more than the `transform` attribute of SVG 1.1. */
bool transform_is_from_css(const Document *document, uint32_t element, const Declared *declared);

/* On the page, round the paths and basic shapes that are drawn. */
Box figures_box(const Layout *layout);

#endif
