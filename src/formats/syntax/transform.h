/* The `transform` attribute, and the CSS properties that go with it. */
#ifndef PNSMOOTH_FORMATS_SYNTAX_TRANSFORM_H
#define PNSMOOTH_FORMATS_SYNTAX_TRANSFORM_H

#include "formats/syntax/length.h"

/* What the lengths in a transform refer to. */
typedef struct {
    ViewBox box;
    Font font;
} Reference;

/* Also reads the CSS form, with its units, and drops its third dimension. A malformed list yields
 * false and the identity, which is how viewers draw it. */
bool transform_parse(Slice text, const Reference *reference, Affine *transform);
/* As a matrix, exactly. */
void transform_write(Text *text, const Affine *transform, char separator);
/* The value of the property `translate`, `rotate` or `scale`; the identity if it is malformed. */
Affine transform_of_property(const char *name, Slice value, const Reference *reference);
/* The value of `transform-origin`; the box's corner if it is absent or malformed. */
Point transform_origin_parse(Slice text, const Reference *reference);

#endif
