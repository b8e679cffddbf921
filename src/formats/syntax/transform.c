#include "formats/syntax/transform.h"

#include "formats/syntax/number.h"

enum { MOST_ARGUMENTS = 16 };

typedef struct {
    double values[MOST_ARGUMENTS];
    Slice texts[MOST_ARGUMENTS], units[MOST_ARGUMENTS];
    int count;
    const Reference *reference;
} Operands;

/* These yield no number for a unit of the wrong kind, and zero for an argument that is missing. */

static double length_at(const Operands *a, int index, double whole) {
    return index < a->count ? length_resolve(a->texts[index], whole, a->reference->font, NAN) : 0;
}

static double angle_at(const Operands *a, int index) {
    const Slice unit = a->units[index];
    const double radians = unit.length == 0 || slice_is_any_case(unit, "deg") ? DEGREE
                           : slice_is_any_case(unit, "rad")                   ? 1
                           : slice_is_any_case(unit, "grad")                  ? PI / 200
                           : slice_is_any_case(unit, "turn")                  ? 2 * PI
                                                                              : NAN;
    return a->values[index] * radians;
}

static double factor_at(const Operands *a, int index) {
    return a->values[index] * (a->units[index].length == 0      ? 1
                               : slice_is(a->units[index], "%") ? 0.01
                                                                : NAN);
}

static Point offset_at(const Operands *a, int x, int y) {
    return (Point){length_at(a, x, a->reference->box.size.x),
                   length_at(a, y, a->reference->box.size.y)};
}

static bool is(Slice name, const char *wanted, const Operands *a, int fewest, int most) {
    return slice_is_any_case(name, wanted) && a->count >= fewest && a->count <= most;
}

/* A turn about any axis, seen from the front. */
static Affine rotation_in_space(double x, double y, double z, double angle) {
    const double length = sqrt(x * x + y * y + z * z);
    const Point turn = point_from_angle(angle);
    const double rest = (1 - turn.x) / square(length);
    return (Affine){turn.x + x * x * rest,
                    x * y * rest + z / length * turn.y,
                    x * y * rest - z / length * turn.y,
                    turn.x + y * y * rest,
                    0,
                    0};
}

static bool make_in_space(Slice name, const Operands *a, Affine *step) {
    const double *v = a->values;
    if (is(name, "matrix3d", a, 16, 16))
        *step = (Affine){v[0], v[1], v[4], v[5], v[12], v[13]};
    else if (is(name, "translate3d", a, 3, 3))
        *step = affine_translation(offset_at(a, 0, 1));
    else if (is(name, "scale3d", a, 3, 3))
        *step = affine_scaling(factor_at(a, 0), factor_at(a, 1));
    else if (is(name, "rotate3d", a, 4, 4))
        *step = rotation_in_space(v[0], v[1], v[2], angle_at(a, 3));
    else if (is(name, "rotateX", a, 1, 1) || is(name, "rotateY", a, 1, 1))
        *step = rotation_in_space(is(name, "rotateX", a, 1, 1), is(name, "rotateY", a, 1, 1), 0,
                                  angle_at(a, 0));
    else
        return is(name, "translateZ", a, 1, 1) || is(name, "scaleZ", a, 1, 1);
    return true;
}

static bool make(Slice name, const Operands *a, Affine *step) {
    const double *v = a->values;
    *step = affine_identity();
    if (is(name, "matrix", a, 6, 6))
        *step = (Affine){v[0], v[1], v[2], v[3], v[4], v[5]};
    else if (is(name, "translate", a, 1, 2) || is(name, "translateX", a, 1, 1))
        *step = affine_translation(offset_at(a, 0, 1));
    else if (is(name, "translateY", a, 1, 1))
        *step = affine_translation(offset_at(a, 1, 0));
    else if (is(name, "scale", a, 1, 2))
        *step = affine_scaling(factor_at(a, 0), factor_at(a, a->count - 1));
    else if (is(name, "scaleX", a, 1, 1))
        step->a = factor_at(a, 0);
    else if (is(name, "scaleY", a, 1, 1))
        step->d = factor_at(a, 0);
    else if ((is(name, "rotate", a, 1, 3) && a->count != 2) || is(name, "rotateZ", a, 1, 1))
        *step = affine_about(affine_rotation(angle_at(a, 0)), offset_at(a, 1, 2));
    else if (is(name, "skew", a, 1, 2) || is(name, "skewX", a, 1, 1))
        *step = (Affine){1, tan(angle_at(a, 1)), tan(angle_at(a, 0)), 1, 0, 0};
    else if (is(name, "skewY", a, 1, 1))
        step->b = tan(angle_at(a, 0));
    else if (!make_in_space(name, a, step))
        return false;
    return !isnan(step->a + step->b + step->c + step->d + step->e + step->f);
}

static Slice take_unit(Slice *rest) {
    Slice unit = {rest->start, 0};
    while (unit.length < rest->length &&
           (rest->start[unit.length] == '%' ||
            (rest->start[unit.length] >= 'A' && char_is_name(rest->start[unit.length]))))
        unit.length++;
    slice_advance(rest, unit.length);
    return unit;
}

static Operands take_arguments(Slice *rest, const Reference *reference) {
    Operands a = {.reference = reference};
    slice_skip_space(rest);
    for (const char *start = rest->start;
         a.count < MOST_ARGUMENTS && number_take(rest, &a.values[a.count], &(int){0});
         start = rest->start) {
        a.units[a.count] = take_unit(rest);
        a.texts[a.count++] = slice_between(start, rest->start);
        skip_separator(rest);
    }
    return a;
}

static bool take_step(Slice *rest, const Reference *reference, Affine *step) {
    const Slice name = slice_take_name(rest);
    slice_skip_space(rest);
    if (!slice_take(rest, "("))
        return false;
    const Operands arguments = take_arguments(rest, reference);
    return slice_take(rest, ")") && make(name, &arguments, step);
}

bool transform_parse(Slice text, const Reference *reference, Affine *transform) {
    *transform = affine_identity();
    text = slice_trim(text);
    if (slice_is_any_case(text, "none"))
        return true;
    Affine product = affine_identity();
    for (; text.length > 0; skip_separator(&text)) {
        Affine step;
        if (!take_step(&text, reference, &step))
            return false;
        product = affine_compose(product, step);
    }
    *transform = product;
    return true;
}

void transform_write(Text *text, const Affine *transform, char separator) {
    const double entries[] = {transform->a, transform->b, transform->c,
                              transform->d, transform->e, transform->f};
    for (size_t i = 0; i < COUNT_OF(entries); i++) {
        text_add(text, i == 0 ? slice_of("matrix(") : (Slice){&separator, 1});
        text_add_number(text, entries[i], 14 + decimals_for(fabs(affine_determinant(transform))));
    }
    text_add_string(text, ")");
}

Affine transform_of_property(const char *name, Slice value, const Reference *reference) {
    if (value.length == 0)
        return affine_identity();
    Operands arguments = take_arguments(&value, reference);
    const bool turns = strcmp(name, "rotate") == 0;
    arguments.count -= arguments.count == 3 && !turns; /* the third dimension */
    Affine step;
    return value.length == 0 && make(slice_of(turns && arguments.count > 1 ? "rotate3d" : name),
                                     &arguments, &step)
               ? step
               : affine_identity();
}

static double place_along(Slice word, double whole, const char *low, const char *high, Font font) {
    return slice_is_any_case(word, low)    ? 0
           : slice_is_any_case(word, high) ? whole
           : word.length == 0 || slice_is_any_case(word, "center")
               ? whole / 2
               : length_resolve(word, whole, font, NAN);
}

Point transform_origin_parse(Slice text, const Reference *reference) {
    const ViewBox *box = &reference->box;
    Slice words[2];
    for (int i = 0; i < 2; i++)
        words[i] = slice_take_word(&text);
    for (int swapped = 0; words[0].length > 0 && swapped < 2; swapped++) {
        const Point place = {
            place_along(words[swapped], box->size.x, "left", "right", reference->font),
            place_along(words[!swapped], box->size.y, "top", "bottom", reference->font)};
        if (!isnan(place.x + place.y))
            return point_add(box->origin, place);
    }
    return box->origin;
}
