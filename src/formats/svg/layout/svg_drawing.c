#include "formats/svg/layout/svg_drawing.h"

#include "engine/pipeline/smooth.h"

#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_ID_SHOWN = 40 };

bool svg_warn(const SvgDrawing *svg, size_t shape, Arena *arena, const char *text) {
    Source *source = &svg->sources[shape];
    const Element *element = &svg->document->elements.items[source->element];
    const Slice id = element_get(svg->document, source->element, "id");
    const int line = element_line(svg->document, source->element);
    Problem warning = {0};
    if (id.length > 0)
        problem_set(&warning, line, "%s \"%.*s\": %s", element->name,
                    (int)size_min(id.length, LONGEST_ID_SHOWN), id.start, text);
    else
        problem_set(&warning, line, "%s: %s", element->name, text);
    Warning **last = &source->warnings;
    while (*last)
        last = &(*last)->next;
    *last = arena_copy(arena, &(Warning){warning, NULL}, 1, sizeof **last);
    return *last != NULL;
}

bool svg_refuse(const SvgDrawing *svg, size_t shape, Arena *arena, const char *format, ...) {
    char text[sizeof(Problem)];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments); /* may be cut short */
    va_end(arguments);
    svg->drawing.shapes[shape].fixed = true;
    svg->sources[shape].fate = FATE_AS_SMOOTHED;
    return svg_warn(svg, shape, arena, text);
}

void svg_drawing_free(SvgDrawing *svg) {
    drawing_free(&svg->drawing);
    free(svg->drawing.shapes);
    free(svg->sources);
    ARRAY_FREE(&svg->gaps.places);
    layout_free(&svg->layout);
}
