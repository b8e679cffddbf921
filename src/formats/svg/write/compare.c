#include "formats/svg/write/compare.h"

#include "formats/svg/handles/guide.h"
#include "formats/svg/write/overlay.h"

void compare_write(const SvgDrawing *svg, Edits *edits) {
    const Document *document = svg->document;
    for (uint32_t e = 1; e < document->elements.count; e++)
        if (svg->layout.placements[e].ours && element_has_role(document, e, "compare"))
            edit_remove_element(edits, e);
    Overlay overlay = {.prefix = document->elements.items->prefix,
                       .scale = 1,
                       .from_page = affine_inverse(&svg->layout.root_to_page)};
    text_add_string(&overlay.text, "<");
    text_add_tag(&overlay.text, document, 0, "g");
    text_add_string(&overlay.text, " " ROLE_ATTRIBUTE "=\"compare\"");
    text_add_string(&overlay.text, svg->layout.styles.rules.count > 0
                                       ? " style=\"transform:none;opacity:1\">\n"
                                       : ">\n");
    for (size_t i = 0; i < svg->drawing.shape_count; i++) {
        const Shape *shape = &svg->drawing.shapes[i];
        if (!shape->fixed && shape->edge_count > 1 &&
            svg->layout.placements[svg->sources[i].element].space == 0)
            overlay_shape(&overlay, shape);
    }
    overlay_gaps(&overlay, &svg->gaps);
    text_add_string(&overlay.text, "</");
    text_add_tag(&overlay.text, document, 0, "g");
    text_add_string(&overlay.text, ">\n");
    edits->failed |= overlay.text.failed;
    edit_append_child(edits, 0, text_slice(&overlay.text));
    text_free(&overlay.text);
}
