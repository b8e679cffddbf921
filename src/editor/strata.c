#include "editor/strata.h"

#include "formats/svg/handles/write.h"
#include "formats/svg/layout/figure.h"
#include "formats/svg/write/for_renderer.h"
#include "formats/svg/xml/write.h"

/* Hidden and not removed, so that references and selectors find what they did. */
static void hide(Edits *edits, uint32_t element) {
    if (element_is_drawn(edits->document, element))
        edit_add_style(edits, element, "display:none!important");
}

static void hide_others(Edits *edits, uint32_t element, Stratum stratum) {
    const Element *elements = edits->document->elements.items;
    hide(edits, element);
    for (uint32_t own = element; own != 0; own = elements[own].parent) {
        const uint32_t first =
            stratum == STRATUM_BELOW ? elements[own].end : elements[own].parent + 1;
        const uint32_t end = stratum == STRATUM_BELOW ? elements[elements[own].parent].end : own;
        for (uint32_t e = first; e < end; e = elements[e].end)
            hide(edits, e);
    }
}

bool stratum_write(const Sheet *sheet, Stratum stratum, size_t shape, Text *svg, Problem *problem) {
    if (sheet->document.has_include)
        return problem_set(problem, 0,
                           "it includes another file through XInclude, which is never loaded");
    Edits edits = {.document = &sheet->document};
    Written written = {0};
    guides_hide(&sheet->svg, &edits);
    renderer_prepare(&sheet->svg.layout, &edits);
    if (stratum != STRATUM_WHOLE && shape < sheet->svg.drawing.shape_count)
        hide_others(&edits, sheet->svg.sources[shape].element, stratum);
    else if (stratum == STRATUM_ABOVE)
        hide(&edits, 0);
    const bool ok = document_write_plain(&edits, 1, &written, problem);
    text_add_all(svg, &written.pieces);
    written_free(&written);
    edits_free(&edits);
    return ok && (!svg->failed || problem_no_memory(problem));
}
