#include "editor/look.h"

#include "formats/syntax/number.h"

static Look inherited_look(const Layout *layout, uint32_t element, Paint *current) {
    if (element == NO_ELEMENT)
        return (Look){.fill = {.kind = PAINT_COLOUR}, .width = 1, .opacity = 1, .fill_opacity = 1};
    Look look = inherited_look(layout, layout->document->elements.items[element].parent, current);
    const Declared declared = style_shown(&layout->styles, element);
    const Slice *values = declared.values;
    const Paint colour = paint_parse(values[PROPERTY_COLOUR], *current);
    *current = colour.kind == PAINT_COLOUR ? colour : *current;
    look.fill = paint_parse(values[PROPERTY_FILL], look.fill);
    look.stroke = paint_parse(values[PROPERTY_STROKE], look.stroke);
    look.width = length_resolve(values[PROPERTY_STROKE_WIDTH],
                                point_length(layout->placements[element].viewport) / sqrt(2),
                                layout->placements[element].font, look.width);
    look.opacity *= clamp(length_resolve(values[PROPERTY_OPACITY], 1, USUAL_FONT, 1), 0, 1);
    look.fill_opacity = clamp(
        length_resolve(values[PROPERTY_FILL_OPACITY], 1, USUAL_FONT, look.fill_opacity), 0, 1);
    if (values[PROPERTY_FILL_RULE].start)
        look.even_odd = slice_is_any_case(values[PROPERTY_FILL_RULE], "evenodd");
    if (values[PROPERTY_FILL].start)
        look.patterned = slice_find(values[PROPERTY_FILL], "url(") != NULL;
    return look;
}

Look look_of(const Layout *layout, uint32_t element) {
    Paint current = {.kind = PAINT_COLOUR};
    Look look = inherited_look(layout, element, &current);
    look.fill = look.fill.kind == PAINT_CURRENT_COLOUR ? current : look.fill;
    look.stroke = look.stroke.kind == PAINT_CURRENT_COLOUR ? current : look.stroke;
    return look;
}

int look_width_decimals(const Look *look) {
    return look->width > 0 && look->width < 0.1 ? decimals_for(look->width / 10) : 2;
}

const char *look_property(LookPart part) {
    return part == LOOK_FILL ? "fill" : part == LOOK_STROKE ? "stroke" : "stroke-width";
}

void look_write(Text *text, const Look *look, LookPart part) {
    const Paint paint = part == LOOK_FILL ? look->fill : look->stroke;
    text_format(text, "%s:", look_property(part));
    if (part == LOOK_WIDTH)
        text_add_number(text, look->width, decimals_for(look->width / 1000));
    else if (paint.kind == PAINT_NONE)
        text_add_string(text, "none");
    else
        text_format(text, "#%06x", (unsigned)colour_packed(paint.colour));
}
