#include "formats/dxf/read/document.h"

Path entity_path(const DxfDocument *document, const Entity *entity) {
    const Path *all = &document->geometry;
    const PathPlace move = entity->move;
    const PathPlace end =
        entity < &ARRAY_LAST(&document->entities) ? entity[1].move : path_end(all);
    if (end.verb == move.verb)
        return (Path){0};
    return (Path){{all->verbs.items + move.verb, end.verb - move.verb, 0},
                  {all->points.items + move.point, end.point - move.point, 0}};
}

int dxf_line_of(const DxfDocument *document, const char *place) {
    const Slice end = document->dialect.line_end;
    int line = document->dialect.codes == CODES_TEXT;
    for (const char *at = document->file.start; line > 0 && at < place; at++)
        line += *at == end.start[end.length - 1];
    return line;
}

static int folded(char c) {
    return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : (unsigned char)c;
}

static int compare_named(const void *a, const void *b) {
    const Slice x = ((const Named *)a)->name;
    const Slice y = ((const Named *)b)->name;
    for (size_t i = 0; x.length == y.length && i < x.length; i++)
        if (folded(x.start[i]) != folded(y.start[i]))
            return folded(x.start[i]) - folded(y.start[i]);
    return (x.length > y.length) - (x.length < y.length);
}

static int compare_entries(const void *a, const void *b) {
    const int order = compare_named(a, b);
    return order != 0 ? order : ((const Named *)a)->index < ((const Named *)b)->index ? -1 : 1;
}

/* Of namesakes, the first counts. */
void names_sort(Names *names) {
    size_t kept = 0;
    ARRAY_SORT(names, compare_entries);
    for (size_t i = 0; i < names->count; i++)
        if (kept == 0 || compare_named(&names->items[kept - 1], &names->items[i]) != 0)
            names->items[kept++] = names->items[i];
    names->count = kept;
}

bool names_add(Names *names, Named named) {
    if (!ARRAY_PUSH(names, named))
        return false;
    size_t at = names->count - 1;
    for (; at > 0 && compare_named(&names->items[at - 1], &named) > 0; at--)
        names->items[at] = names->items[at - 1];
    names->items[at] = named;
    return true;
}

const Named *names_find(const Names *names, Slice name) {
    return names->count > 0 ? bsearch(&(Named){name, 0}, names->items, names->count,
                                      sizeof *names->items, compare_named)
                            : NULL;
}

void dxf_document_free(DxfDocument *document) {
    ARRAY_FREE(&document->entities);
    path_free(&document->geometry);
    ARRAY_FREE(&document->blocks);
    ARRAY_FREE(&document->layers);
    ARRAY_FREE(&document->block_names);
    ARRAY_FREE(&document->layer_names);
}
