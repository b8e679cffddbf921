#include "formats/svg/xml/entities.h"

#include <libxml/entities.h>

const xmlEntity *entity_named(const xmlParserCtxt *context, Slice name) {
    const xmlChar *known =
        xmlDictExists(context->dict, (const xmlChar *)name.start, (int)name.length);
    return known ? xmlGetDocEntity(context->myDoc, known) : NULL;
}

/* `digits` is followed by its semicolon. */
static void add_character(Slice digits, Text *plain) {
    const bool hexadecimal = slice_take(&digits, "x");
    text_add_utf8(plain, (uint32_t)strtoul(digits.start, NULL, hexadecimal ? 16 : 10));
}

void entities_expand(const xmlParserCtxt *context, Slice value, Text *plain) {
    for (text_add(plain, slice_take_until(&value, '&')); value.length > 0;
         text_add(plain, slice_take_until(&value, '&'))) {
        Slice name = slice_take_until(&value, ';');
        const xmlEntity *entity =
            name.length > 0 && *name.start != '#' ? entity_named(context, name) : NULL;
        if (slice_take(&name, "#"))
            add_character(name, plain);
        else if (entity && entity->etype == XML_INTERNAL_PREDEFINED_ENTITY)
            text_add_string(plain, (const char *)entity->content);
        else if (entity && entity->content)
            entities_expand(context, slice_of((const char *)entity->content), plain);
    }
}
