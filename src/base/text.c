#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <strings.h>

enum { USUAL_FORMATTED = 128 };

int slice_compare(Slice a, Slice b) {
    if (a.length != b.length)
        return a.length < b.length ? -1 : 1;
    return a.length > 0 ? memcmp(a.start, b.start, a.length) : 0;
}

bool slice_is(Slice slice, const char *string) {
    return slice_compare(slice, slice_of(string)) == 0;
}

bool slice_is_among(Slice slice, Slice words) {
    for (Slice word = slice_take_word(&words); word.length > 0; word = slice_take_word(&words))
        if (slice_compare(word, slice) == 0)
            return true;
    return false;
}

/* The searches are written out because POSIX has neither memmem nor memrchr. */
const char *slice_find(Slice slice, const char *string) {
    const size_t length = strlen(string);
    while (slice.length >= length && length > 0) {
        const char *found = memchr(slice.start, *string, slice.length - length + 1);
        if (!found || memcmp(found, string, length) == 0)
            return found;
        slice_advance(&slice, (size_t)(found + 1 - slice.start));
    }
    return NULL;
}

const char *slice_find_last(Slice slice, char c) {
    const char *last = NULL;
    for (const char *found; slice.length > 0 && (found = memchr(slice.start, c, slice.length));
         last = found)
        slice_advance(&slice, (size_t)(found + 1 - slice.start));
    return last;
}

const char *slice_find_any_case(Slice slice, const char *string) {
    for (const size_t length = strlen(string); slice.length >= length; slice_advance(&slice, 1))
        if (strncasecmp(slice.start, string, length) == 0)
            return slice.start;
    return NULL;
}

bool slice_is_any_case(Slice slice, const char *string) {
    return slice.length == strlen(string) && slice.length > 0 &&
           strncasecmp(slice.start, string, slice.length) == 0;
}

Slice slice_trim(Slice slice) {
    slice_skip_space(&slice);
    while (slice.length > 0 && char_is_space(slice.start[slice.length - 1]))
        slice.length--;
    return slice;
}

static Slice take_front(Slice *rest, size_t length) {
    const Slice front = {rest->start, length};
    if (length > 0)
        slice_advance(rest, length);
    return front;
}

bool slice_take(Slice *rest, const char *prefix) {
    const size_t length = strlen(prefix);
    if (length == 0 || rest->length < length || memcmp(rest->start, prefix, length) != 0)
        return false;
    slice_advance(rest, length);
    return true;
}

Slice slice_take_name(Slice *rest) {
    size_t length = 0;
    while (length < rest->length && char_is_name(rest->start[length]))
        length++;
    return take_front(rest, length);
}

Slice slice_take_word(Slice *rest) {
    slice_skip_space(rest);
    size_t length = 0;
    while (length < rest->length && !char_is_space(rest->start[length]))
        length++;
    return take_front(rest, length);
}

Slice slice_take_until(Slice *rest, char separator) {
    const char *found = rest->length > 0 ? memchr(rest->start, separator, rest->length) : NULL;
    const Slice front = take_front(rest, found ? (size_t)(found - rest->start) : rest->length);
    if (found)
        slice_advance(rest, 1);
    return front;
}

char *text_room(Text *text, size_t more) {
    if (!text->failed && ARRAY_RESERVE(text, text->count + more))
        return text->items + text->count;
    text->failed = true;
    return NULL;
}

void text_add(Text *text, Slice slice) {
    char *room = text_room(text, slice.length);
    if (room && slice.length > 0) {
        memcpy(room, slice.start, slice.length);
        text->count += slice.length;
    }
}

void text_add_all(Text *text, const Slices *slices) {
    for (size_t i = 0; i < slices->count; i++)
        text_add(text, slices->items[i]);
}

void text_add_string(Text *text, const char *string) {
    text_add(text, slice_of(string));
}

void text_format(Text *text, const char *format, ...) {
    for (size_t room = USUAL_FORMATTED; text_room(text, room);) {
        va_list arguments;
        va_start(arguments, format);
        const int length = vsnprintf(text->items + text->count, room, format, arguments);
        va_end(arguments);
        text->failed = length < 0;
        if (length >= 0 && (size_t)length < room) {
            text->count += (size_t)length;
            return;
        }
        room = (size_t)length + 1;
    }
}

void text_add_escaped(Text *text, Slice slice) {
    for (size_t i = 0; i < slice.length; i++) {
        const char c = slice.start[i];
        if (c == '"' || c == '\'' || c == '<' || c == '&')
            text_format(text, "&#%d;", c);
        else
            text_add(text, (Slice){&c, 1});
    }
}

char *text_string(Text *text) {
    char *end = text_room(text, 1);
    if (!end)
        return NULL;
    *end = '\0';
    return text->items;
}

void text_free(Text *text) {
    free(text->items);
    *text = (Text){0};
}

bool utf8_is_control(Slice text) {
    const unsigned char *bytes = (const unsigned char *)text.start;
    const size_t length = utf8_length(text);
    if (length == 3 && bytes[0] == 0xE2)
        return (bytes[1] == 0x80 && bytes[2] >= 0xA8 && bytes[2] <= 0xAE) ||
               (bytes[1] == 0x81 && bytes[2] >= 0xA6 && bytes[2] <= 0xA9);
    return bytes[0] < ' ' || bytes[0] == 0x7F ||
           (length == 2 && bytes[0] == 0xC2 && bytes[1] < 0xA0);
}

size_t utf8_length(Slice text) {
    const unsigned char *b = (const unsigned char *)text.start;
    const size_t length = b[0] < 0x80   ? 1
                          : b[0] < 0xC2 ? 0
                          : b[0] < 0xE0 ? 2
                          : b[0] < 0xF0 ? 3
                          : b[0] < 0xF5 ? 4
                                        : 0;
    for (size_t i = 1; i < length; i++)
        if (i >= text.length || (b[i] & 0xC0U) != 0x80)
            return 0;
    /* Too long a form, half of a UTF-16 pair, or past the end of Unicode. */
    if (length > 2 && ((b[0] == 0xE0 && b[1] < 0xA0) || (b[0] == 0xED && b[1] > 0x9F) ||
                       (b[0] == 0xF0 && b[1] < 0x90) || (b[0] == 0xF4 && b[1] > 0x8F)))
        return 0;
    return length;
}

uint32_t utf8_take(Slice *rest) {
    const size_t length = size_max(utf8_length(*rest), 1);
    uint32_t code = (unsigned char)*rest->start & (length == 1 ? 0xFFU : 0x7FU >> length);
    for (size_t i = 1; i < length; i++)
        code = code << 6U | ((unsigned char)rest->start[i] & 0x3FU);
    slice_advance(rest, length);
    return code;
}

size_t utf8_spell(uint32_t code, char bytes[4]) {
    const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (size_t i = length - 1; i > 0; i--, code >>= 6U)
        bytes[i] = (char)(0x80U | (code & 0x3FU));
    bytes[0] = (char)(length == 1 ? code : 0xF00U >> length | code);
    return length;
}

void text_add_utf8(Text *text, uint32_t code) {
    char bytes[4];
    text_add(text, (Slice){bytes, utf8_spell(code, bytes)});
}

char *slice_copy(Slice slice) {
    char *copy = malloc(slice.length + 1);
    if (copy) {
        memcpy(copy, slice.start, slice.length);
        copy[slice.length] = '\0';
    }
    return copy;
}
