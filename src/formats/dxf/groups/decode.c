#include "formats/dxf/groups/decode.h"

#include "base/platform/charset.h"
#include "formats/dxf/groups/group.h"

#include <stdio.h>

static bool is_utf8(Slice text) {
    for (size_t length = 1; text.length > 0 && length > 0; slice_advance(&text, length))
        length = utf8_length(text);
    return text.length == 0;
}

/* Adds as much as can be converted, and consumes that. */
static void convert(Text *text, Slice *raw, Slice code_page) {
    char name[24];
    Slice number = code_page;
    const bool iso = slice_find_any_case(code_page, "8859") != NULL;
    while (number.length > 0 && !char_is_digit(*number.start))
        slice_advance(&number, 1);
    number = number.length > 0 && number.length < 10 ? number : slice_of("1252");
    (void)snprintf(name, sizeof name, "%s%.*s", iso ? "ISO-" : "CP", (int)number.length,
                   number.start);
    Converter *converter = converter_open(name, "UTF-8");
    char *out = converter ? text_room(text, 4 * raw->length) : NULL;
    size_t made = 0;
    if (out) /* what is left of `raw` says how far it got */
        (void)converter_run(converter, raw, out, 4 * raw->length, &made);
    text->count += made;
    converter_close(converter);
}

static void add_unescaped(Text *text, Slice rest) {
    while (rest.length > 0) {
        const bool escaped = rest.length >= 7 && slice_is_any_case((Slice){rest.start, 3}, "\\U+");
        const uint64_t code = escaped ? group_handle((Group){.value = {rest.start + 3, 4}}) : 0;
        if (code > 0)
            text_add_utf8(text, (uint32_t)code);
        else
            text_add(text, (Slice){rest.start, 1});
        slice_advance(&rest, code > 0 ? 7 : 1);
    }
}

void text_add_decoded(Text *text, Slice raw, Slice code_page) {
    Text converted = {0};
    Text plain = {0};
    if (!is_utf8(raw))
        convert(&converted, &raw, code_page);
    text_add(&converted, raw);
    add_unescaped(&plain, text_slice(&converted));
    for (Slice rest = text_slice(&plain); rest.length > 0;) {
        const size_t length = utf8_length(rest);
        Slice probe = rest;
        const bool shown = length > 0 && !utf8_is_control(rest) &&
                           !slice_take(&probe, "\xEF\xBF\xBE") &&
                           !slice_take(&probe, "\xEF\xBF\xBF");
        text_add(text, shown ? (Slice){rest.start, length} : slice_of("?"));
        slice_advance(&rest, size_max(length, 1));
    }
    text->failed |= converted.failed || plain.failed;
    text_free(&converted);
    text_free(&plain);
}

static bool take_symbol(Text *text, Slice *rest) {
    static const char *const symbols[][2] = {{"%%c", "\u00D8"}, {"%%d", "\u00B0"},
                                             {"%%p", "\u00B1"}, {"%%u", ""},
                                             {"%%o", ""},       {"%%%", "%"}};
    for (size_t i = 0; rest->length >= 3 && i < COUNT_OF(symbols); i++) {
        if (slice_is_any_case((Slice){rest->start, 3}, symbols[i][0])) {
            text_add_string(text, symbols[i][1]);
            slice_advance(rest, 3);
            return true;
        }
    }
    return false;
}

static bool take_command(Text *text, Slice *rest) {
    if (slice_take(rest, "{") || slice_take(rest, "}"))
        return true;
    if (rest->length < 2 || *rest->start != '\\')
        return false;
    const char letter = rest->start[1];
    slice_advance(rest, 2);
    if (strchr("ACcFfHpQTW", letter))
        slice_take_until(rest, ';');
    else if (letter == 'S') /* a fraction */
        text_add(text, slice_take_until(rest, ';'));
    else if (!strchr("KkLlOo", letter))
        text_add(text, letter == 'P'   ? slice_of("\n")
                       : letter == '~' ? slice_of(" ")
                                       : (Slice){&letter, 1});
    return true;
}

void text_add_unformatted(Text *text, Slice decoded, bool is_mtext) {
    while (decoded.length > 0) {
        if (take_symbol(text, &decoded) || (is_mtext && take_command(text, &decoded)))
            continue;
        text_add(text, (Slice){decoded.start, 1});
        slice_advance(&decoded, 1);
    }
}
