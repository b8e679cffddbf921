/* Writes out the references in an attribute's value. libxml2's own function for this is deprecated,
 * and its successor is private. */
#ifndef PNSMOOTH_FORMATS_SVG_XML_ENTITIES_H
#define PNSMOOTH_FORMATS_SVG_XML_ENTITIES_H

#include "base/text.h"

#include <libxml/parser.h>

/* The entity of that name, or NULL. */
const xmlEntity *entity_named(const xmlParserCtxt *context, Slice name);

/* The parser has checked the value, and its entities have been charged against the limits. */
void entities_expand(const xmlParserCtxt *context, Slice value, Text *plain);

#endif
