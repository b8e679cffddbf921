#include "formats/syntax/method.h"

#include "formats/syntax/number.h"

static const char *const scheme_names[] = {
    [SCHEME_AUTO] = "auto", [SCHEME_M4PT] = "m4pt", [SCHEME_MLR] = "mlr",
    [SCHEME_L4PT] = "l4pt", [SCHEME_LLR] = "llr",   [SCHEME_MONOTONE] = "monotone",
    [SCHEME_FAIR] = "fair"};

bool scheme_parse(Slice text, Scheme *scheme) {
    for (size_t i = 0; i < COUNT_OF(scheme_names); i++) {
        if (slice_is(text, scheme_names[i])) {
            *scheme = (Scheme)i;
            return true;
        }
    }
    return false;
}

bool corners_parse(Slice text, Method *method) {
    int decimals = 0;
    method->overruled = slice_take(&text, "auto:");
    method->corners = method->overruled || slice_is(text, "auto") ? CORNERS_AUTO
                      : slice_is(text, "none")                    ? CORNERS_NONE
                                                                  : CORNERS_BY_ANGLE;
    return !method_has_angle(method) ||
           (number_take(&text, &method->corner_degrees, &decimals) && text.length == 0 &&
            method->corner_degrees >= 0 && method->corner_degrees <= 180);
}

bool method_parse(Slice text, Method *method) {
    double degree = 0;
    if (!scheme_parse(slice_take_word(&text), &method->rule.scheme))
        return false;
    slice_skip_space(&text);
    if (!number_take_item(&text, &degree) || degree < 1 || degree > 1e9 || degree != floor(degree))
        return false;
    method->rule.degree = (unsigned)degree;
    return corners_parse(slice_trim(text), method);
}

void method_write(Text *text, const Method *method) {
    text_format(text, "%s %u ", scheme_names[method->rule.scheme], method->rule.degree);
    if (method->overruled)
        text_add_string(text, "auto:");
    if (method_has_angle(method))
        text_add_number(text, method->corner_degrees, 6);
    else
        text_add_string(text, method->corners == CORNERS_AUTO ? "auto" : "none");
}
