#include "export/images.h"

#include "base/file_name.h"

#include <errno.h>
#include <libxml/uri.h>
#include <unistd.h>

enum { LONGEST_LINK_SHOWN = 100 };

static bool lies_within(const char *file, const char *folder) {
    errno = 0;
    char *const real[2] = {real_path(file), real_path(folder)};
    Slice rest = slice_of(real[0] ? real[0] : "");
    const bool within = !real[0] || !real[1] ? errno != ENOMEM
                                             : (slice_take(&rest, real[1]) &&
                                                (real[1][1] == '\0' || *rest.start == '/'));
    free(real[0]);
    free(real[1]);
    return within;
}

/* Returns false when memory runs out. */
static bool find_image(Slice link, Slice folder, bool *found) {
    link = slice_take_until(&link, '#');
    slice_take(&link, "file://");
    if (link.length == 0) /* which libxml2 would take for a string with an end */
        return true;
    char *name = xmlURIUnescapeString(link.start, (int)link.length, NULL);
    Text file = {0};
    Text home = {0};
    text_add(&home, folder);
    if (name && *name != '/')
        text_add(&file, folder);
    text_add_string(&file, name ? name : "");
    const bool ok = name && text_string(&file) && text_string(&home);
    *found = ok && access(file.items, R_OK) == 0 && lies_within(file.items, home.items);
    xmlFree(name);
    text_free(&file);
    text_free(&home);
    return ok;
}

static int shown_length(Slice link) {
    size_t length = size_min(link.length, LONGEST_LINK_SHOWN);
    while (length < link.length &&
           utf8_length((Slice){link.start + length, link.length - length}) == 0)
        length++; /* to the end of a character */
    return (int)length;
}

bool images_check(const Document *document, const char *path, Problems *warnings) {
    const Slice folder =
        folder_length(path) > 0 ? (Slice){path, folder_length(path)} : slice_of("./");
    for (uint32_t e = 0; e < document->elements.count; e++) {
        if (!element_is(document, e, "image"))
            continue;
        const Slice link = slice_trim(element_link(document, e));
        if (link.length == 0 || *link.start == '#' ||
            slice_is_any_case((Slice){link.start, size_min(link.length, 5)}, "data:"))
            continue;
        bool found = false;
        if (!find_image(link, folder, &found))
            return false;
        if (found)
            continue;
        Problem warning = {0};
        problem_set(&warning, element_line(document, e),
                    "the image \"%.*s\" is left out, since it is not in the drawing's folder or "
                    "below; move it there, or embed it",
                    shown_length(link), link.start);
        if (!ARRAY_PUSH(warnings, warning))
            return false;
    }
    return true;
}
