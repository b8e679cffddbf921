#include "formats/svg/xml/edit.h"

#include "formats/svg/xml/tag.h"

static void add_edit(Edits *edits, uint32_t start, uint32_t end, const Slice *parts, size_t count) {
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length += parts[i].length;
    char *copy = ARENA_NEW(&edits->arena, char, length);
    if (!copy || !ARRAY_PUSH(&edits->list, (Edit){start, end, {copy, length}, EDIT_TEXT})) {
        edits->failed = true;
        return;
    }
    for (size_t i = 0; i < count; copy += parts[i++].length)
        if (parts[i].length > 0)
            memcpy(copy, parts[i].start, parts[i].length);
}

void edit_replace(Edits *edits, uint32_t start, uint32_t end, Slice text) {
    add_edit(edits, start, end, &text, 1);
}

/* If it has no such attribute, all four offsets are where one could be added. */
static AttributeSpan find_span(const Document *document, uint32_t element, const char *name) {
    const Attribute *attribute = name ? element_find(document, element, name) : NULL;
    return tag_find(document, element, attribute ? attribute->written_name : NULL);
}

void edit_rename(Edits *edits, uint32_t element, const char *name) {
    const Document *document = edits->document;
    const Element *e = &document->elements.items[element];
    const uint32_t length = (uint32_t)strlen(e->name);
    const uint32_t open = tag_name_end(document, e->start + 1);
    edit_replace(edits, open - length, open, slice_of(name));
    if (e->stop > e->content_start) {
        const uint32_t close = tag_name_end(document, e->content_end + 2);
        edit_replace(edits, close - length, close, slice_of(name));
    }
}

void edit_set_attribute(Edits *edits, uint32_t element, const char *old, const char *name,
                        Slice value) {
    const AttributeSpan span = find_span(edits->document, element, old);
    const bool is_new = span.name == span.end;
    const Slice quote = {is_new ? "\"" : edits->document->text.start + span.end - 1, 1};
    const Slice parts[] = {{" ", is_new}, slice_of(name), {"=", 1}, quote, value, quote};
    add_edit(edits, span.name, span.end, parts, COUNT_OF(parts));
}

void edit_add_style(Edits *edits, uint32_t element, const char *declaration) {
    const AttributeSpan span = find_span(edits->document, element, "style");
    const bool is_new = span.name == span.end;
    const Slice old =
        is_new ? slice_of("") : slice_trim(element_get(edits->document, element, "style"));
    const Slice parts[] = {{";", old.length > 0 && old.start[old.length - 1] != ';'},
                           slice_of(declaration)};
    const uint32_t at = is_new ? span.end : span.end - 1;
    add_edit(edits, at, at, parts, COUNT_OF(parts));
    if (!edits->failed)
        edits->list.items[edits->list.count - 1].kind = is_new ? EDIT_NEW_STYLE : EDIT_MORE_STYLE;
}

void edit_remove_attribute(Edits *edits, uint32_t element, const char *name) {
    if (!element_find(edits->document, element, name))
        return;
    const AttributeSpan span = find_span(edits->document, element, name);
    add_edit(edits, span.space, span.end, NULL, 0);
}

void edit_remove_element(Edits *edits, uint32_t element) {
    const Element *e = &edits->document->elements.items[element];
    const char *text = edits->document->text.start;
    /* An element on a line of its own takes the line with it. */
    uint32_t start = e->start;
    while (text[start - 1] == ' ' || text[start - 1] == '\t')
        start--;
    if (text[start - 1] == '\n' && (text[e->stop] == '\n' || text[e->stop] == '\r'))
        start -= text[start - 2] == '\r' ? 2 : 1;
    else
        start = e->start;
    add_edit(edits, start, e->stop, NULL, 0);
}

void text_add_tag(Text *text, const Document *document, uint32_t parent, const char *name) {
    const char *prefix = document->elements.items[parent].prefix;
    text_format(text, "%s%s%s", prefix ? prefix : "", prefix ? ":" : "", name);
}

void edit_append_child(Edits *edits, uint32_t element, Slice markup) {
    const Element *e = &edits->document->elements.items[element];
    if (e->stop > e->content_start) {
        edit_replace(edits, e->content_end, e->content_end, markup);
        return;
    }
    const char *text = edits->document->text.start;
    const Slice name =
        slice_between(text + e->start + 1, text + tag_name_end(edits->document, e->start + 1));
    const Slice parts[] = {{">", 1}, markup, {"</", 2}, name, {">", 1}};
    add_edit(edits, e->stop - 2, e->stop, parts, COUNT_OF(parts));
}

typedef struct {
    Edit edit;
    size_t rank;
} RankedEdit;

/* By place; at one place insertions first, in their order, and then the widest replacement. */
static int compare_edits(const void *a, const void *b) {
    const RankedEdit *x = a;
    const RankedEdit *y = b;
    if (x->edit.start != y->edit.start)
        return x->edit.start < y->edit.start ? -1 : 1;
    const uint32_t width_x = x->edit.end - x->edit.start - 1;
    const uint32_t width_y = y->edit.end - y->edit.start - 1;
    if (width_x != width_y)
        return width_x > width_y ? -1 : 1;
    return x->rank < y->rank ? -1 : 1;
}

/* Writes the declarations of the first edit and of its like at the same place, which it empties. */
static bool put_style(RankedEdit *first, const RankedEdit *end, Slices *pieces) {
    const bool is_new = first->edit.kind == EDIT_NEW_STYLE;
    bool ok = (!is_new || ARRAY_PUSH(pieces, slice_of(" style=\""))) &&
              ARRAY_PUSH(pieces, first->edit.text);
    for (RankedEdit *next = first + 1; ok && next < end && next->edit.start == first->edit.start;
         next++) {
        if (next->edit.kind == EDIT_TEXT)
            continue;
        slice_take(&next->edit.text, ";");
        ok = ARRAY_PUSH(pieces, slice_of(";")) && ARRAY_PUSH(pieces, next->edit.text);
        next->edit.text.length = 0;
        next->edit.kind = EDIT_TEXT;
    }
    return ok && (!is_new || ARRAY_PUSH(pieces, slice_of("\"")));
}

bool edits_apply(Edits *all_edits, size_t count, Slices *pieces) {
    const Slice text = all_edits->document->text;
    ARRAY_OF(RankedEdit) all = {0};
    bool ok = true;
    for (const Edits *edits = all_edits; edits < all_edits + count; edits++) {
        ok = ok && !edits->failed;
        for (size_t i = 0; ok && i < edits->list.count; i++)
            ok = ARRAY_PUSH(&all, (RankedEdit){edits->list.items[i], all.count});
    }
    ARRAY_SORT(&all, compare_edits);
    size_t done = 0;
    for (size_t i = 0; ok && i < all.count; i++) {
        const Edit *edit = &all.items[i].edit;
        if (edit->start < done)
            continue;
        ok = ARRAY_PUSH(pieces, (Slice){text.start + done, edit->start - done}) &&
             (edit->kind == EDIT_TEXT ? ARRAY_PUSH(pieces, edit->text)
                                      : put_style(&all.items[i], all.items + all.count, pieces));
        done = edit->end;
    }
    ARRAY_FREE(&all);
    return ok && ARRAY_PUSH(pieces, (Slice){text.start + done, text.length - done});
}

void edits_free(Edits *edits) {
    ARRAY_FREE(&edits->list);
    arena_free(&edits->arena);
}
