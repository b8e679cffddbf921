#include "editor/strata.h"

#include "svg/figure.h"
#include "svg/for_renderer.h"
#include "svg/handles/write.h"
#include "xml/write.h"

/* Hidden and not removed, so that references and selectors find what they did. */
static void hide(Editor *editor, uint32_t element) {
    if (element_is_drawn(editor->document, element))
        edit_add_style(editor, element, "display:none!important");
}

static void hide_others(Editor *editor, uint32_t element, Stratum stratum) {
    const Element *elements = editor->document->elements.items;
    hide(editor, element);
    for (uint32_t own = element; own != 0; own = elements[own].parent) {
        const uint32_t first =
            stratum == STRATUM_BELOW ? elements[own].end : elements[own].parent + 1;
        const uint32_t end = stratum == STRATUM_BELOW ? elements[elements[own].parent].end : own;
        for (uint32_t e = first; e < end; e = elements[e].end)
            hide(editor, e);
    }
}

bool stratum_write(const Sheet *sheet, Stratum stratum, size_t shape, Text *svg, Problem *problem) {
    if (sheet->document.has_include)
        return problem_set(problem, 0,
                           "it includes another file through XInclude, which is never loaded");
    Editor editor = {.document = &sheet->document};
    Written written = {0};
    guides_hide(&sheet->svg, &editor);
    renderer_prepare(&sheet->svg.layout, &editor);
    if (stratum != STRATUM_WHOLE && shape < sheet->svg.drawing.shape_count)
        hide_others(&editor, sheet->svg.sources[shape].element, stratum);
    else if (stratum == STRATUM_ABOVE)
        hide(&editor, 0);
    const bool ok = document_write_plain(&editor, 1, &written, problem);
    text_add_all(svg, &written.pieces);
    written_free(&written);
    editor_free(&editor);
    return ok && (!svg->failed || problem_no_memory(problem));
}
