#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>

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

const char *slice_find(Slice slice, const char *string) {
    return slice.length > 0 ? memmem(slice.start, slice.length, string, strlen(string)) : NULL;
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

void text_add_string(Text *text, const char *string) {
    text_add(text, slice_of(string));
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    char *formatted = NULL;
    va_start(arguments, format);
    const int length = vasprintf(&formatted, format, arguments);
    va_end(arguments);
    if (length < 0) {
        text->failed = true;
        return;
    }
    text_add(text, (Slice){formatted, (size_t)length});
    free(formatted);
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
