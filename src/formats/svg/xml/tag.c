#include "formats/svg/xml/tag.h"

uint32_t tag_name_end(const Document *document, uint32_t name) {
    const char *text = document->text.start;
    uint32_t at = name;
    while (!char_is_space(text[at]) && text[at] != '>' && text[at] != '=' && text[at] != '/')
        at++;
    return at;
}

AttributeSpan tag_find(const Document *document, uint32_t element, const char *written_name) {
    const Element *e = &document->elements.items[element];
    const char *text = document->text.start;
    for (uint32_t space = tag_name_end(document, e->start + 1);;) {
        Slice rest = slice_between(text + space, text + e->content_start);
        slice_skip_space(&rest);
        if (*rest.start == '>' || *rest.start == '/')
            return (AttributeSpan){space, space, space, space};
        const uint32_t start = (uint32_t)(rest.start - text);
        const Slice written = slice_trim(slice_take_until(&rest, '='));
        slice_skip_space(&rest);
        const char quote = *rest.start;
        slice_advance(&rest, 1);
        const Slice value = slice_take_until(&rest, quote);
        const uint32_t end = (uint32_t)(rest.start - text);
        if (written_name && slice_is(written, written_name))
            return (AttributeSpan){space, start, (uint32_t)(value.start - text), end};
        space = end;
    }
}
