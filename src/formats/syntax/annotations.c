#include "formats/syntax/annotations.h"

#include "formats/syntax/number.h"

static AnnotationsResult take_entry(Slice *rest, Annotation *entry) {
    *entry = (Annotation){.hint = HINT_NONE};
    if (slice_take(rest, "corner")) {
        entry->hint = HINT_CORNER;
    } else if (!slice_take(rest, "auto")) {
        Point normal;
        if (!number_take_item(rest, &normal.x) || !number_take_item(rest, &normal.y))
            return ANNOTATIONS_MALFORMED;
        const double size = greater(fabs(normal.x), fabs(normal.y));
        if (size == 0)
            return ANNOTATIONS_ZERO;
        *entry = (Annotation){{normal.x / size, normal.y / size}, HINT_NORMAL, false};
    }
    skip_separator(rest);
    return ANNOTATIONS_OK;
}

AnnotationsResult annotations_parse(Slice text, const ParsedPath *parsed, Annotation *annotations,
                                    size_t *entries) {
    const Path *path = &parsed->path;
    size_t implied = 0;
    size_t verb = 0;
    memset(annotations, 0, path->verbs.count * sizeof *annotations);
    slice_skip_space(&text);
    for (*entries = 0; text.length > 0; ++*entries, verb++) {
        Annotation entry;
        const AnnotationsResult result = take_entry(&text, &entry);
        if (result != ANNOTATIONS_OK)
            return result;
        for (; verb < path->verbs.count; verb++) {
            if (implied < parsed->implied_moves.count &&
                parsed->implied_moves.items[implied] == verb)
                implied++;
            else if (path->verbs.items[verb] != VERB_CLOSE)
                break;
        }
        if (verb < path->verbs.count)
            annotations[verb] = entry;
    }
    return *entries == path_vertex_count(path) - parsed->implied_moves.count
               ? ANNOTATIONS_OK
               : ANNOTATIONS_WRONG_COUNT;
}
