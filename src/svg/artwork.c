#include "svg/artwork.h"

#include "smooth/smooth.h"

#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_ID_SHOWN = 40 };

bool artwork_warn(const Artwork *artwork, size_t shape, Arena *arena, const char *text) {
    Source *source = &artwork->sources[shape];
    const Element *element = &artwork->document->elements.items[source->element];
    const Slice id = element_get(artwork->document, source->element, "id");
    const int line = element_line(artwork->document, source->element);
    Problem warning = {0};
    if (id.length > 0)
        problem_set(&warning, line, "%s \"%.*s\": %s", element->name,
                    (int)size_min(id.length, LONGEST_ID_SHOWN), id.start, text);
    else
        problem_set(&warning, line, "%s: %s", element->name, text);
    source->warning = arena_copy(arena, &warning, 1, sizeof warning);
    return source->warning != NULL;
}

bool artwork_refuse(const Artwork *artwork, size_t shape, Arena *arena, const char *format, ...) {
    char text[sizeof(Problem)];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments); /* may be cut short */
    va_end(arguments);
    artwork->drawing.shapes[shape].fixed = true;
    artwork->sources[shape].fate = FATE_AS_SMOOTHED;
    return artwork_warn(artwork, shape, arena, text);
}

void artwork_free(Artwork *artwork) {
    drawing_free(&artwork->drawing);
    free(artwork->drawing.shapes);
    free(artwork->sources);
    scene_free(&artwork->scene);
}
