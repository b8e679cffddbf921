/* The `transform` attribute. */
#ifndef PNSMOOTH_SYNTAX_TRANSFORM_H
#define PNSMOOTH_SYNTAX_TRANSFORM_H

#include "base/text.h"
#include "geom/affine.h"

/* Also reads the CSS form, with px and deg. A malformed list yields false and the identity, which
 * is how viewers draw it. */
bool transform_parse(Slice text, Affine *transform);

#endif
