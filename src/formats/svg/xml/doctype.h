/* Measures the DOCTYPE's declarations, some of which take libxml2 quadratic time. */
#ifndef PNSMOOTH_FORMATS_SVG_XML_DOCTYPE_H
#define PNSMOOTH_FORMATS_SVG_XML_DOCTYPE_H

#include "base/text.h"

/* The length of the text in which they take at most `most` bytes, not counting those of entities,
 * quoted values and comments. Written here because libxml2 no longer tells where its parser is. */
size_t doctype_span_within(Slice text, size_t most);

#endif
