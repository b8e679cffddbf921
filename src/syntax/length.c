#include "syntax/length.h"

#include "syntax/number.h"

#include <strings.h>

/* Font-relative units assume the browsers' default font size. */
static const struct {
    const char *name;
    double pixels;
} units[] = {{"px", 1},
             {"in", PIXELS_PER_INCH},
             {"cm", PIXELS_PER_INCH / 2.54},
             {"mm", PIXELS_PER_INCH / 25.4},
             {"pt", PIXELS_PER_INCH / 72},
             {"pc", PIXELS_PER_INCH / 6},
             {"em", 16},
             {"ex", 8}};

bool length_parse(Slice text, Length *length) {
    int decimals = 0;
    text = slice_trim(text);
    if (!number_take(&text, &length->value, &decimals))
        return false;
    length->unit = text.length == 0 ? UNIT_USER : UNIT_PERCENT;
    if (text.length == 0 || slice_is(text, "%"))
        return true;
    for (size_t i = 0; text.length == 2 && i < COUNT_OF(units); i++) {
        if (strncasecmp(text.start, units[i].name, 2) == 0) {
            *length = (Length){length->value * units[i].pixels, UNIT_PIXEL};
            return isfinite(length->value);
        }
    }
    return false;
}

double length_resolve(Slice text, double whole, double otherwise) {
    Length length;
    if (!length_parse(text, &length))
        return otherwise;
    return length.unit == UNIT_PERCENT ? length.value / 100 * whole : length.value;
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
