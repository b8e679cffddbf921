#include "formats/syntax/length.h"

#include "formats/syntax/number.h"

/* The font's own measures are not known, so ex and ch are what CSS then takes them to be. */
static const struct {
    const char *name;
    Length one;
} units[] = {{"px", {1, UNIT_PIXEL}},
             {"in", {PIXELS_PER_INCH, UNIT_PIXEL}},
             {"cm", {PIXELS_PER_INCH / 2.54, UNIT_PIXEL}},
             {"mm", {PIXELS_PER_INCH / 25.4, UNIT_PIXEL}},
             {"q", {PIXELS_PER_INCH / 101.6, UNIT_PIXEL}},
             {"pt", {PIXELS_PER_INCH / 72, UNIT_PIXEL}},
             {"pc", {PIXELS_PER_INCH / 6, UNIT_PIXEL}},
             {"em", {1, UNIT_FONT}},
             {"ex", {0.5, UNIT_FONT}},
             {"ch", {0.5, UNIT_FONT}},
             {"rem", {1, UNIT_ROOT_FONT}}};

static const struct {
    const char *name, *size;
} font_sizes[] = {{"xx-small", "9px"},  {"x-small", "10px"},   {"small", "13px"},
                  {"medium", "16px"},   {"large", "18px"},     {"x-large", "24px"},
                  {"xx-large", "32px"}, {"xxx-large", "48px"}, {"smaller", "83.333%"},
                  {"larger", "120%"}};

bool length_parse(Slice text, Length *length) {
    int decimals = 0;
    text = slice_trim(text);
    if (!number_take(&text, &length->value, &decimals))
        return false;
    length->unit = text.length == 0 ? UNIT_USER : UNIT_PERCENT;
    if (text.length == 0 || slice_is(text, "%"))
        return true;
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        if (slice_is_any_case(text, units[i].name)) {
            *length = (Length){length->value * units[i].one.value, units[i].one.unit};
            return isfinite(length->value);
        }
    }
    return false;
}

double length_resolve(Slice text, double whole, Font font, double otherwise) {
    Length length;
    if (!length_parse(text, &length))
        return otherwise;
    return length.unit == UNIT_PERCENT     ? length.value / 100 * whole
           : length.unit == UNIT_FONT      ? length.value * font.size
           : length.unit == UNIT_ROOT_FONT ? length.value * font.root_size
                                           : length.value;
}

double font_size_resolve(Slice text, Font outer) {
    for (size_t i = 0; i < COUNT_OF(font_sizes); i++)
        text = slice_is_any_case(text, font_sizes[i].name) ? slice_of(font_sizes[i].size) : text;
    const double size = length_resolve(text, outer.size, outer, NAN);
    return size >= 0 && size < 1e30 ? size : NAN;
}

bool viewbox_parse(Slice text, ViewBox *box) {
    slice_skip_space(&text);
    return number_take_item(&text, &box->origin.x) && number_take_item(&text, &box->origin.y) &&
           number_take_item(&text, &box->size.x) && number_take_item(&text, &box->size.y) &&
           text.length == 0 && box->size.x > 0 && box->size.y > 0;
}

Affine viewbox_transform(ViewBox box, Slice aspect_ratio, Point viewport) {
    Point scale = {viewport.x / box.size.x, viewport.y / box.size.y};
    if (!slice_find(aspect_ratio, "none"))
        scale.x = scale.y = slice_find(aspect_ratio, "slice") ? greater(scale.x, scale.y)
                                                              : lesser(scale.x, scale.y);
    const Point align = {slice_find(aspect_ratio, "xMin")   ? 0
                         : slice_find(aspect_ratio, "xMax") ? 1
                                                            : 0.5,
                         slice_find(aspect_ratio, "YMin")   ? 0
                         : slice_find(aspect_ratio, "YMax") ? 1
                                                            : 0.5};
    return (Affine){scale.x,
                    0,
                    0,
                    scale.y,
                    align.x * (viewport.x - box.size.x * scale.x) - box.origin.x * scale.x,
                    align.y * (viewport.y - box.size.y * scale.y) - box.origin.y * scale.y};
}
