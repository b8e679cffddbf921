/* Keeps the look of an element that type selectors style, when it becomes a path. */
#ifndef PNSMOOTH_FORMATS_SVG_STYLE_RESTYLE_H
#define PNSMOOTH_FORMATS_SVG_STYLE_RESTYLE_H

#include "formats/svg/style/style.h"

/* Whether the sheets are all known, and short enough to be read for each element.
 */
bool restyling_is_possible(const Styles *styles);

/* Adds the declarations that its `style` attribute then needs, ready for XML. Returns false if no
 * declarations would do, as under `line:hover`. */
bool restyle_as_path(const Styles *styles, uint32_t element, Text *declarations);

#endif
