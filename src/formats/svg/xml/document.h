/* An SVG file as its text and a flat table of its elements. libxml2 parses it; the table stands in
 * for libxml2's tree because it knows where each tag lies in the text. Changes are spliced into
 * that text, so everything else keeps its very bytes. */
#ifndef PNSMOOTH_FORMATS_SVG_XML_DOCUMENT_H
#define PNSMOOTH_FORMATS_SVG_XML_DOCUMENT_H

#include "base/arena.h"
#include "formats/svg/xml/encoding.h"

#include <stdint.h>

#define NO_ELEMENT UINT32_MAX

typedef struct {
    /* With the usual prefix for xlink, inkscape and sodipodi, whichever the file uses. */
    const char *name;
    const char *written_name;
    Slice value; /* with entities replaced */
} Attribute;

typedef struct {
    const char *name;   /* without a prefix; empty if it is not an SVG element */
    const char *prefix; /* or NULL */
    uint32_t parent;
    uint32_t end; /* the index after its last descendant */
    uint32_t first_attribute, attribute_count;
    /* Offsets in the text: <name ...>content</name>. Without an end tag the last three are equal.
     */
    uint32_t start, content_start, content_end, stop;
    int line; /* where the start tag ends */
} Element;

/* It ends where the next one starts. */
typedef struct {
    size_t start;     /* in `style_sheets` */
    bool conditional; /* it may not apply: it is for some media, or of another type */
} StyleSheet;

typedef struct {
    Slice bytes; /* after unpacking */
    Slice text;  /* in UTF-8 */
    Encoding encoding;
    bool was_packed;
    ARRAY_OF(Element) elements; /* in document order, the root first */
    ARRAY_OF(Attribute) attributes;
    Text style_sheets, scripts;
    ARRAY_OF(StyleSheet) sheets;
    bool has_external_style;
    bool has_defaults; /* the DOCTYPE gives attributes to shapes or groups, by their names */
    bool has_include;  /* an XInclude element */

    Text unpacked, converted;
    Arena arena;
    struct _xmlDict *names; /* NOLINT(bugprone-reserved-identifier,cert-dcl*): libxml2's name */
} Document;

void document_free(Document *document);

static inline const Attribute *element_attributes(const Document *document, uint32_t element) {
    return document->attributes.items + document->elements.items[element].first_attribute;
}

static inline bool element_is(const Document *document, uint32_t element, const char *name) {
    const char *own = document->elements.items[element].name;
    return own[0] == name[0] && strcmp(own, name) == 0;
}

/* `names` are separated by spaces. */
static inline bool element_is_among(const Document *document, uint32_t element, const char *names) {
    return slice_is_among(slice_of(document->elements.items[element].name), slice_of(names));
}

/* Where its start tag begins. */
int element_line(const Document *document, uint32_t element);

const Attribute *element_find(const Document *document, uint32_t element, const char *name);
/* Its start is NULL if there is no such attribute. */
Slice element_get(const Document *document, uint32_t element, const char *name);
/* Its `href`, or else its `xlink:href`. */
Slice element_link(const Document *document, uint32_t element);

#endif
