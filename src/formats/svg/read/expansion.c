#include "formats/svg/read/expansion.h"

enum { DEEPEST_DRAWING = 250, MOST_COPIES = 500000 /* librsvg's own limit */ };

typedef struct {
    uint32_t depth;  /* 0 until it is visited */
    uint32_t copies; /* that `use` makes inside it */
} Expansion;

static Expansion measure(const Layout *layout, Expansion *extents, uint32_t element,
                         uint32_t level);

/* Takes in a child, or an element that is referred to. */
static void include(const Layout *layout, Expansion *extents, uint32_t inner, uint32_t level,
                    bool drawn, Expansion *sum) {
    if (inner == NO_ELEMENT)
        return;
    const Expansion extent = measure(layout, extents, inner, level + 1);
    sum->depth = (uint32_t)size_max(sum->depth, extent.depth + 1);
    if (drawn)
        sum->copies = (uint32_t)size_min(sum->copies + extent.copies, MOST_COPIES + 1);
}

static Expansion measure(const Layout *layout, Expansion *extents, uint32_t element,
                         uint32_t level) {
    const Document *document = layout->document;
    if (extents[element].depth > 0)
        return extents[element];
    if (level > DEEPEST_DRAWING)
        return (Expansion){DEEPEST_DRAWING + 1, 0};
    const bool is_use = element_is(document, element, "use");
    Expansion sum = {1, is_use};
    extents[element] = sum; /* so that a cycle ends */
    if (!element_is(document, element, "a"))
        include(layout, extents, ids_follow(&layout->ids, document, element), level, is_use, &sum);
    const Declared declared = style_declared(&layout->styles, element);
    for (Property p = 0; p < PROPERTY_COUNT; p++)
        if (slice_find(declared.values[p], "url("))
            include(layout, extents, ids_resolve(&layout->ids, declared.values[p]), level, false,
                    &sum);
    const Element *elements = document->elements.items;
    for (uint32_t child = element + 1; child < elements[element].end; child = elements[child].end)
        include(layout, extents, child, level,
                !element_is(document, child, "defs") && !element_is(document, child, "symbol"),
                &sum);
    extents[element] = sum;
    return sum;
}

bool expansion_check(const Layout *layout, Problem *problem) {
    Expansion *extents = calloc(layout->document->elements.count, sizeof *extents);
    if (!extents)
        return problem_no_memory(problem);
    const Expansion whole = measure(layout, extents, 0, 1);
    free(extents);
    if (whole.depth > DEEPEST_DRAWING)
        return problem_set(problem, 0,
                           "elements and references are nested too deep to draw, over the limit "
                           "of %d; write SVG instead",
                           DEEPEST_DRAWING);
    return whole.copies <= MOST_COPIES ||
           problem_set(problem, 0,
                       "<use> makes too many copies to draw, over the limit of %d; write SVG "
                       "instead",
                       MOST_COPIES);
}
