#include "formats/svg/xml/document.h"

#include <libxml/parser.h>

void document_free(Document *document) {
    ARRAY_FREE(&document->elements);
    ARRAY_FREE(&document->attributes);
    text_free(&document->style_sheets);
    text_free(&document->scripts);
    ARRAY_FREE(&document->sheets);
    text_free(&document->unpacked);
    text_free(&document->converted);
    arena_free(&document->arena);
    xmlDictFree(document->names);
}

int element_line(const Document *document, uint32_t element) {
    const Element *e = &document->elements.items[element];
    const Slice tag = {document->text.start + e->start, e->content_start - e->start};
    return e->line + 1 - line_at(tag, tag.length);
}

const Attribute *element_find(const Document *document, uint32_t element, const char *name) {
    const Element *e = &document->elements.items[element];
    for (uint32_t i = 0; i < e->attribute_count; i++) {
        const Attribute *attribute = &document->attributes.items[e->first_attribute + i];
        if (attribute->name[0] == name[0] && strcmp(attribute->name, name) == 0)
            return attribute;
    }
    return NULL;
}

Slice element_get(const Document *document, uint32_t element, const char *name) {
    const Attribute *attribute = element_find(document, element, name);
    return attribute ? attribute->value : (Slice){NULL, 0};
}

Slice element_link(const Document *document, uint32_t element) {
    const Slice link = element_get(document, element, "href");
    return link.start ? link : element_get(document, element, "xlink:href");
}
