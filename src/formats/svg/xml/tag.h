/* Where the parts of a tag that libxml2 has accepted lie in the text. It does not tell that itself.
 */
#ifndef PNSMOOTH_FORMATS_SVG_XML_TAG_H
#define PNSMOOTH_FORMATS_SVG_XML_TAG_H

#include "formats/svg/xml/document.h"

/* The offsets of ` name="value"`. */
typedef struct {
    uint32_t space, name, value, end;
} AttributeSpan;

/* If the start tag has no such attribute, or the name is NULL, all four are after its last. */
AttributeSpan tag_find(const Document *document, uint32_t element, const char *written_name);
uint32_t tag_name_end(const Document *document, uint32_t name);

#endif
