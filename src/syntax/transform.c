#include "syntax/transform.h"

#include "syntax/number.h"

enum { MOST_ARGUMENTS = 6 };

/* CSS also has a translation and a scaling for each axis. */
static bool make_for_one_axis(Slice name, double value, Affine *step) {
    if (slice_is(name, "skewX"))
        step->c = tan(value * DEGREE);
    else if (slice_is(name, "skewY"))
        step->b = tan(value * DEGREE);
    else if (slice_is(name, "scaleX"))
        step->a = value;
    else if (slice_is(name, "scaleY"))
        step->d = value;
    else if (slice_is(name, "translateX"))
        step->e = value;
    else if (slice_is(name, "translateY"))
        step->f = value;
    else
        return false;
    return true;
}

static bool make(Slice name, const double *v, int count, Affine *step) {
    if (slice_is(name, "matrix") && count == 6) {
        *step = (Affine){v[0], v[1], v[2], v[3], v[4], v[5]};
    } else if (slice_is(name, "translate") && (count == 1 || count == 2)) {
        *step = affine_translation((Point){v[0], v[1]});
    } else if (slice_is(name, "scale") && (count == 1 || count == 2)) {
        *step = affine_scaling(v[0], v[count - 1]);
    } else if (slice_is(name, "rotate") && (count == 1 || count == 3)) {
        const Affine turn = affine_compose(affine_rotation(v[0] * DEGREE),
                                           affine_translation((Point){-v[1], -v[2]}));
        *step = affine_compose(affine_translation((Point){v[1], v[2]}), turn);
    } else {
        *step = affine_identity();
        return count == 1 && make_for_one_axis(name, v[0], step);
    }
    return true;
}

static bool take_step(Slice *rest, Affine *step) {
    const Slice name = slice_take_name(rest);
    slice_skip_space(rest);
    if (!slice_take(rest, "("))
        return false;
    slice_skip_space(rest);
    double values[MOST_ARGUMENTS] = {0};
    int count = 0;
    for (; count < MOST_ARGUMENTS && number_take_item(rest, &values[count]); count++)
        if (slice_take(rest, "px") || slice_take(rest, "deg"))
            skip_separator(rest);
    return slice_take(rest, ")") && make(name, values, count, step);
}

bool transform_parse(Slice text, Affine *transform) {
    *transform = affine_identity();
    text = slice_trim(text);
    if (slice_is(text, "none"))
        return true;
    Affine product = affine_identity();
    for (; text.length > 0; skip_separator(&text)) {
        Affine step;
        if (!take_step(&text, &step))
            return false;
        product = affine_compose(product, step);
    }
    *transform = product;
    return true;
}
