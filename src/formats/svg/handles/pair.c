#include "formats/svg/handles/pair.h"

#include "formats/svg/handles/guide.h"

/* The children of one parent. */
typedef struct {
    uint32_t resume; /* where the search for the next guide goes on; 0 before the first */
    bool in_order;
} Family;

/* The first of these siblings that is a guide or, if `stops_at_curve`, none if a curve is sooner.
 */
static uint32_t next_guide(const Document *document, uint32_t sibling, uint32_t parent,
                           bool stops_at_curve) {
    for (; sibling < document->elements.items[parent].end;
         sibling = document->elements.items[sibling].end) {
        if (element_has_role(document, sibling, "guide"))
            return sibling;
        if (stops_at_curve && element_has_role(document, sibling, "curve"))
            break;
    }
    return NO_ELEMENT;
}

/* The first curve goes with the first guide, and so on: that holds however an editor orders the
 * copies when both are duplicated. It fails once one of several pairs has lost a half. */
static bool pairs_in_order(const Document *document, uint32_t parent) {
    const Element *elements = document->elements.items;
    size_t curves = 0;
    size_t guides = 0;
    for (uint32_t e = parent + 1; e < elements[parent].end; e = elements[e].end) {
        curves += element_has_role(document, e, "curve");
        guides += element_has_role(document, e, "guide");
    }
    return curves == guides || (guides == 1 && element_has_role(document, parent, "editable"));
}

static uint32_t find_guide(const Document *document, uint32_t curve, Family *families) {
    const Element *elements = document->elements.items;
    const uint32_t parent = elements[curve].parent;
    Family *family = &families[parent];
    if (family->resume == 0)
        *family = (Family){parent + 1, pairs_in_order(document, parent)};
    if (!family->in_order)
        return next_guide(document, elements[curve].end, parent, true);
    const uint32_t guide = next_guide(document, family->resume, parent, false);
    family->resume = elements[guide == NO_ELEMENT ? parent : guide].end;
    return guide;
}

/* A curve and its guide are chosen together or not at all. */
static void choose_together(const Layout *layout, const Source *source) {
    Placement *curve = &layout->placements[source->element];
    for (uint32_t e = source->guide; e < layout->document->elements.items[source->guide].end; e++)
        curve->chosen |= layout->placements[e].named && !curve->skipped;
    layout->placements[source->guide].chosen = curve->chosen;
}

bool guides_pair(SvgDrawing *svg) {
    const Document *document = svg->document;
    Family *families = NULL;
    for (size_t i = 0; i < svg->drawing.shape_count; i++) {
        Source *source = &svg->sources[i];
        if (!element_find(document, source->element, ROLE_ATTRIBUTE))
            continue;
        /* What is left of a guide that was ungrouped is still no part of the drawing. */
        svg->layout.placements[source->element].ours =
            element_is_guide_part(document, source->element);
        if (!element_has_role(document, source->element, "curve"))
            continue;
        families = families ? families : calloc(document->elements.count, sizeof *families);
        if (!families)
            return false;
        source->guide = find_guide(document, source->element, families);
        if (source->guide != NO_ELEMENT)
            choose_together(&svg->layout, source);
    }
    free(families);
    return true;
}
