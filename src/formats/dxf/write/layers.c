#include "formats/dxf/write/layers.h"

#include "base/platform/charset.h"

/* In bytes. DXF allows 255, and R12 31; the rest is room for a number. */
enum { LONGEST_STEM = 200, LONGEST_R12_STEM = 24 };

/* A name in lower case, as wide characters. */
typedef struct {
    Text folded;
    size_t layer;
} Key;

typedef ARRAY_OF(Key) Keys;

/* The tilde, or in R12 the dollar, is kept for numbering, so that a numbered name meets no other.
 */
static void add_stem(Text *name, Slice label, DxfVersion version) {
    const bool is_r12 = version == DXF_R12;
    while (label.length > 0 && name->count < (is_r12 ? LONGEST_R12_STEM : LONGEST_STEM)) {
        const size_t length = utf8_length(label);
        const bool allowed = is_r12 ? length == 1 && char_is_name(*label.start)
                                    : length > 0 && !utf8_is_control(label) &&
                                          !strchr("<>/\\\":;?*|,=`^~", *label.start);
        text_add(name, allowed ? (Slice){label.start, length} : slice_of("_"));
        slice_advance(&label, size_max(length, 1));
    }
    while (name->count > 0 && ARRAY_LAST(name) == ' ')
        name->count--;
    if (name->count == 0)
        text_add_string(name, "0");
}

static bool list_keys(const Layers *layers, Keys *keys) {
    bool ok = ARRAY_RESERVE(keys, layers->count);
    for (size_t i = 0; ok && i < layers->count; i++) {
        const Slice name = text_slice(&layers->items[i].name);
        if (name.length == 0 || slice_is(name, "0"))
            continue;
        Key key = {.layer = i};
        text_add_folded(&key.folded, name);
        keys->items[keys->count++] = key;
        ok = !key.folded.failed;
    }
    return ok;
}

static int compare_names(const Key *a, const Key *b) {
    return slice_compare(text_slice(&a->folded), text_slice(&b->folded));
}

static int compare_keys(const void *a, const void *b) {
    const Key *x = a;
    const Key *y = b;
    const int order = compare_names(x, y);
    return order != 0 ? order : (x->layer > y->layer) - (x->layer < y->layer);
}

static bool number_namesakes(Layers *layers, char mark) {
    Keys keys = {0};
    const bool ok = list_keys(layers, &keys);
    ARRAY_SORT(&keys, compare_keys);
    for (size_t i = 1, number = 1; ok && i < keys.count; i++) {
        number = compare_names(&keys.items[i - 1], &keys.items[i]) == 0 ? number + 1 : 1;
        if (number > 1)
            text_format(&layers->items[keys.items[i].layer].name, "%c%zu", mark, number);
    }
    for (size_t i = 0; i < keys.count; i++)
        text_free(&keys.items[i].folded);
    ARRAY_FREE(&keys);
    return ok;
}

bool layers_name(Layers *layers, const Outlines *outlines, DxfVersion version) {
    for (size_t i = 0; i < outlines->layers.count; i++)
        if (!ARRAY_PUSH(layers, (Layer){0}))
            return false;
    text_add_string(&layers->items->name, "0");
    for (size_t i = 0; i < outlines->list.count; i++) {
        const Outline *outline = &outlines->list.items[i];
        Layer *layer = &layers->items[outline->layer];
        if (layer->name.count == 0) {
            add_stem(&layer->name, slice_trim(outlines->layers.items[outline->layer]), version);
            layer->colour = outline->colour;
        }
    }
    bool ok = number_namesakes(layers, version == DXF_R12 ? '$' : '~');
    for (size_t i = 0; ok && i < layers->count; i++)
        ok = !layers->items[i].name.failed;
    return ok;
}

void layers_free(Layers *layers) {
    for (size_t i = 0; i < layers->count; i++)
        text_free(&layers->items[i].name);
    ARRAY_FREE(layers);
}
