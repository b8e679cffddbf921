/* Borrowed and owned runs of bytes. Nothing here depends on the locale. */
#ifndef PNSMOOTH_BASE_TEXT_H
#define PNSMOOTH_BASE_TEXT_H

#include "base/array.h"
#include "base/platform/compiler.h"

#include <stdint.h>
#include <string.h>

/* Borrowed bytes, without a terminator. `start` is NULL for "absent". */
typedef struct {
    const char *start;
    size_t length;
} Slice;

typedef ARRAY_OF(Slice) Slices;

/* Owned bytes. A failed append sets `failed` for good, so a writer checks once, at the end. */
typedef struct {
    char *items;
    size_t count, capacity;
    bool failed;
} Text;

static inline bool char_is_space(char c) {
    return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f';
}

static inline bool char_is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* Whether it can be part of a CSS or XML name. */
static inline bool char_is_name(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || char_is_digit(c) || c == '-' ||
           c == '_' || (unsigned char)c >= 0x80;
}

static inline Slice slice_of(const char *string) {
    return (Slice){string, strlen(string)};
}

static inline Slice slice_between(const char *start, const char *end) {
    return (Slice){start, (size_t)(end - start)};
}

static inline void slice_advance(Slice *slice, size_t count) {
    slice->start += count;
    slice->length -= count;
}

static inline void slice_skip_space(Slice *slice) {
    while (slice->length > 0 && char_is_space(*slice->start))
        slice_advance(slice, 1);
}

static inline Slice text_slice(const Text *text) {
    return (Slice){text->items, text->count};
}

int slice_compare(Slice a, Slice b);
bool slice_is(Slice slice, const char *string);
/* Whether it is one of the space-separated `words`. */
bool slice_is_among(Slice slice, Slice words);
bool slice_is_any_case(Slice slice, const char *string);
/* These yield NULL if it is not there. The strings are not empty. */
const char *slice_find(Slice slice, const char *string);
const char *slice_find_any_case(Slice slice, const char *string);
const char *slice_find_last(Slice slice, char c);
Slice slice_trim(Slice slice);

/* The length of the UTF-8 character that `text` begins with, or 0 if it is not valid. */
size_t utf8_length(Slice text);
/* Whether that character is a control, or a mark that breaks or reorders a line. */
bool utf8_is_control(Slice text);

/* These consume from the front of `rest`. */
bool slice_take(Slice *rest, const char *prefix);
Slice slice_take_name(Slice *rest);
Slice slice_take_word(Slice *rest);
/* Consumes the separator too, if there is one. */
Slice slice_take_until(Slice *rest, char separator);

/* Room for `more` bytes at the end, or NULL. The caller adds what it used to `count`. */
char *text_room(Text *text, size_t more);
void text_add(Text *text, Slice slice);
void text_add_all(Text *text, const Slices *slices);
void text_add_string(Text *text, const char *string);
void text_format(Text *text, const char *format, ...) FORMATTED(2, 3);
/* As the value of an XML attribute. */
void text_add_escaped(Text *text, Slice slice);
/* The text as a C string, or NULL if any append failed. */
char *text_string(Text *text);
void text_free(Text *text);

/* The first character, which is consumed; a byte, if that is no UTF-8. */
uint32_t utf8_take(Slice *rest);
/* Returns how many bytes it takes. */
size_t utf8_spell(uint32_t code, char bytes[4]);
void text_add_utf8(Text *text, uint32_t code);
/* As a string, to be freed. NULL when memory runs out. */
char *slice_copy(Slice slice);

#endif
