#include "formats/svg/write/for_renderer.h"

#include "formats/svg/layout/figure.h"
#include "formats/svg/layout/placing.h"
#include "formats/syntax/transform.h"

/* librsvg would scale a page of which only one side is given. */
static void free_lone_side(const Layout *layout, Edits *edits) {
    if (!point_is_zero(layout->size) || point_is_zero(layout->sides))
        return;
    edit_remove_attribute(edits, 0, "width");
    edit_remove_attribute(edits, 0, "height");
    edit_add_style(edits, 0, "width:100%;height:100%");
}

/* It knows the transforms of CSS only in part, so each becomes a matrix. */
static void write_transforms(const Layout *layout, Edits *edits) {
    Text style = {0};
    for (uint32_t e = 1; e < layout->document->elements.count; e++) {
        if (!layout->placements[e].transform_from_css || !element_is_drawn(layout->document, e))
            continue;
        const Declared declared = style_declared(&layout->styles, e);
        Affine map;
        edits->failed |= !element_transform(layout, e, &declared, &layout->placements[e], &map);
        style.count = 0;
        for (int i = 0; i < 2; i++) { /* librsvg 2.54 drops a transform that is important */
            text_add_string(&style, i == 0 ? "transform:" : ";transform:");
            transform_write(&style, &map, ',');
        }
        text_add_string(
            &style, "!important;transform-origin:0 0!important;transform-box:view-box!important;"
                    "translate:none!important;rotate:none!important;scale:none!important");
        if (text_string(&style))
            edit_add_style(edits, e, style.items);
    }
    edits->failed |= style.failed;
    text_free(&style);
}

void renderer_prepare(const Layout *layout, Edits *edits) {
    free_lone_side(layout, edits);
    write_transforms(layout, edits);
}
