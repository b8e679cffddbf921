#include "formats/svg/layout/links.h"

static int compare_entries(const void *a, const void *b) {
    const IdEntry *x = a;
    const IdEntry *y = b;
    const int order = slice_compare(x->id, y->id);
    return order != 0 ? order : (x->element > y->element) - (x->element < y->element);
}

bool ids_index(const Document *document, IdIndex *ids) {
    for (uint32_t i = 0; i < document->elements.count; i++) {
        const Slice id = element_get(document, i, "id");
        if (id.length > 0 && !ARRAY_PUSH(ids, (IdEntry){id, i}))
            return false;
    }
    ARRAY_SORT(ids, compare_entries);
    return true;
}

const IdEntry *ids_find(const IdIndex *ids, Slice id) {
    size_t low = 0;
    for (size_t high = ids->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (slice_compare(ids->items[middle].id, id) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low < ids->count && slice_compare(ids->items[low].id, id) == 0 ? &ids->items[low] : NULL;
}

/* An id as it appears in a reference: up to a space, a quote or a bracket. */
static Slice take_fragment(Slice *rest) {
    size_t length = 0;
    while (length < rest->length && !strchr(" \t\r\n\"'(),;{}|", rest->start[length]))
        length++;
    const Slice fragment = {rest->start, length};
    slice_advance(rest, length);
    return fragment;
}

uint32_t ids_resolve(const IdIndex *ids, Slice reference) {
    reference = slice_trim(reference);
    const bool in_url = slice_take(&reference, "url(");
    if (in_url && !slice_take(&reference, "\""))
        slice_take(&reference, "'");
    if (!slice_take(&reference, "#"))
        return NO_ELEMENT;
    const IdEntry *entry = ids_find(ids, in_url ? take_fragment(&reference) : reference);
    return entry ? entry->element : NO_ELEMENT;
}

uint32_t ids_follow(const IdIndex *ids, const Document *document, uint32_t element) {
    return ids_resolve(ids, element_link(document, element));
}

static void mark(const IdIndex *ids, Slice id, bool *referred) {
    const IdEntry *entry = id.length > 0 ? ids_find(ids, id) : NULL;
    if (entry)
        referred[entry->element] = true;
}

static void mark_fragments(const IdIndex *ids, Slice text, bool *referred) {
    for (slice_take_until(&text, '#'); text.length > 0; slice_take_until(&text, '#')) {
        Slice fragment = take_fragment(&text);
        mark(ids, fragment, referred);
        mark(ids, slice_take_name(&fragment), referred); /* as in the selector "#id:hover" */
    }
}

static void mark_words(const IdIndex *ids, Slice text, bool *referred) {
    while (text.length > 0) {
        mark(ids, slice_take_name(&text), referred);
        if (text.length > 0)
            slice_advance(&text, 1);
    }
}

void ids_mark_referred(const IdIndex *ids, const Document *document, bool *referred) {
    if (ids->count == 0)
        return;
    for (size_t i = 0; i < document->attributes.count; i++) {
        const Attribute *attribute = &document->attributes.items[i];
        const char *name = attribute->name;
        if (strcmp(name, "begin") == 0 || strcmp(name, "end") == 0 || strncmp(name, "on", 2) == 0 ||
            strncmp(name, "aria-", 5) == 0)
            mark_words(ids, attribute->value, referred);
        else
            mark_fragments(ids, attribute->value, referred);
    }
    mark_fragments(ids, text_slice(&document->style_sheets), referred);
    mark_words(ids, text_slice(&document->scripts), referred);
}
