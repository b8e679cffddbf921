#include "formats/render/images.h"

#include "formats/svg/xml/encoding.h"

enum { LONGEST_LINK_SHOWN = 80 };

typedef struct {
    Slice link;
    uint32_t element;
    bool names_element; /* of another file, as only a filter can */
    size_t trial;       /* images with one link share theirs */
} Image;

typedef ARRAY_OF(Image) Images;

static int compare_elements(const void *a, const void *b) {
    const Image *x = a;
    const Image *y = b;
    return (x->element > y->element) - (x->element < y->element);
}

static int compare_links(const void *a, const void *b) {
    const Image *x = a;
    const Image *y = b;
    const int order = slice_compare(x->link, y->link);
    return order != 0 ? order : x->names_element - y->names_element;
}

static bool is_embedded(Slice link) {
    link = slice_trim(link);
    return slice_is_any_case((Slice){link.start, size_min(link.length, strlen("data:"))}, "data:");
}

static bool list_images(const Document *document, Images *images) {
    for (uint32_t e = 0; e < document->elements.count; e++) {
        const Slice link = element_is_among(document, e, "image feImage")
                               ? element_link(document, e)
                               : (Slice){NULL, 0};
        const char *fragment = element_is(document, e, "feImage") ? slice_find(link, "#") : NULL;
        if (link.length > 0 && fragment != link.start &&
            !ARRAY_PUSH(images, (Image){link, e, fragment != NULL, 0}))
            return false;
    }
    return true;
}

static void write_trials(Images *images, Text *trials) {
    ARRAY_SORT(images, compare_links);
    for (size_t i = 0, count = 0; i < images->count; i++) {
        Image *image = &images->items[i];
        if (i == 0 || compare_links(image - 1, image) != 0) {
            text_format(trials,
                        "<svg xmlns='http://www.w3.org/2000/svg' "
                        "xmlns:x='http://www.w3.org/1999/xlink'><%s width='9' height='9' x:href='",
                        image->names_element ? "use" : "image");
            text_add_escaped(trials, image->link);
            text_add_string(trials, "'/></svg>");
            text_add(trials, (Slice){"", 1});
            count++;
        }
        image->trial = count - 1;
    }
    ARRAY_SORT(images, compare_elements);
}

static int shown_length(Slice link) {
    size_t length = size_min(link.length, LONGEST_LINK_SHOWN);
    while (length < link.length &&
           utf8_length((Slice){link.start + length, link.length - length}) == 0)
        length++; /* to the end of a character */
    return (int)length;
}

static Problem warning_for(const Document *document, const Image *image) {
    const int line = element_line(document, image->element);
    Problem warning = {0};
    if (is_embedded(image->link))
        problem_set(&warning, line,
                    "an embedded image is left out, since librsvg cannot read it; embed it again "
                    "as PNG or JPEG");
    else
        problem_set(&warning, line, "the image \"%.*s\" is left out; %s", shown_length(image->link),
                    image->link.start,
                    !image->names_element && slice_find(image->link, "#")
                        ? "librsvg takes no link with a # in it, so link to the whole file, or "
                          "write %23 for a # in its name"
                        : "it must be in the drawing's folder or below, undamaged, and in a format "
                          "that librsvg reads, such as PNG or JPEG");
    return warning;
}

bool images_check(const Document *document, const Picture *picture, Renderer *renderer,
                  Problems *warnings, Problem *problem) {
    Images images = {0};
    Text trials = {0};
    Text shown = {0};
    bool ok = list_images(document, &images);
    write_trials(&images, &trials);
    Picture trial = *picture;
    trial.surface = SURFACE_TRIAL;
    trial.svg = text_slice(&trials);
    ok = ok && !trials.failed &&
         (images.count == 0 || renderer_draw(renderer, &trial, &shown, problem));
    for (size_t i = 0; ok && i < images.count; i++)
        if (images.items[i].trial >= shown.count || !shown.items[images.items[i].trial])
            ok = ARRAY_PUSH(warnings, warning_for(document, &images.items[i]));
    ARRAY_FREE(&images);
    text_free(&trials);
    text_free(&shown);
    return ok || problem_no_memory(problem);
}
