/* Takes the place of iconv, which MinGW lacks, and whose tables would be a quarter of the
 * WebAssembly module. It lacks the encodings that shift between states. */
#include "base/platform/charset.h"
#include "base/platform/code_pages.h"

#include <errno.h>

enum {
    HIGH_HALF = 0xD800,
    LOW_HALF = 0xDC00,
    AFTER_HALVES = 0xE000,
    BEYOND_16_BITS = 0x10000,
    LAST_CODE = 0x10FFFF
};

typedef struct {
    size_t unit; /* the bytes in one of Unicode; zero for a code page */
    bool big_end_first;
    int page;
} Coding;

struct Converter {
    Coding from, to;
};

static Coding coding_named(const char *name) {
    static const struct {
        const char *name;
        Coding coding;
    } unicode[] = {{"UTF-8", {1, false, 0}},
                   {"UTF-16LE", {2, false, 0}},
                   {"UTF-16BE", {2, true, 0}},
                   {"UTF-32LE", {4, false, 0}},
                   {"UTF-32BE", {4, true, 0}}};
    for (size_t i = 0; i < COUNT_OF(unicode); i++)
        if (strcmp(name, unicode[i].name) == 0)
            return unicode[i].coding;
    return (Coding){.page = code_page_named(name)};
}

Converter *converter_open(const char *from, const char *to) {
    const Converter both = {coding_named(from), coding_named(to)};
    Converter *converter =
        (both.from.unit > 0 || both.from.page > 0) && (both.to.unit > 0 || both.to.page > 0)
            ? malloc(sizeof *converter)
            : NULL;
    if (converter)
        *converter = both;
    return converter;
}

void converter_close(Converter *converter) {
    free(converter);
}

static unsigned shift_of(Coding coding, size_t byte) {
    return 8 * (unsigned)(coding.big_end_first ? coding.unit - 1 - byte : byte);
}

static uint32_t unit_at(Coding coding, const char *bytes) {
    uint32_t unit = 0;
    for (size_t i = 0; i < coding.unit; i++)
        unit |= (uint32_t)(unsigned char)bytes[i] << shift_of(coding, i);
    return unit;
}

static int32_t read_character(Coding coding, Slice bytes) {
    if (coding.unit == 0)
        return code_page_read(coding.page, bytes);
    if (coding.unit == 1)
        return utf8_length(bytes) == bytes.length ? (int32_t)utf8_take(&bytes) : NO_CHARACTER;
    if (bytes.length % coding.unit != 0)
        return NO_CHARACTER;
    const uint32_t first = unit_at(coding, bytes.start);
    if (bytes.length == coding.unit)
        return first < HIGH_HALF || (first >= AFTER_HALVES && first <= LAST_CODE) ? (int32_t)first
                                                                                  : NO_CHARACTER;
    const uint32_t second = unit_at(coding, bytes.start + coding.unit);
    return first < LOW_HALF && second >= LOW_HALF && second < AFTER_HALVES
               ? (int32_t)(BEYOND_16_BITS + ((first - HIGH_HALF) << 10U) + second - LOW_HALF)
               : NO_CHARACTER;
}

static size_t spell(Coding coding, uint32_t code, char bytes[LONGEST_CHARACTER]) {
    if (coding.unit == 0)
        return code_page_spell(coding.page, (int32_t)code, bytes);
    if (coding.unit == 1)
        return utf8_spell(code, bytes);
    const bool paired = coding.unit == 2 && code >= BEYOND_16_BITS;
    const uint32_t units[2] = {paired ? HIGH_HALF + ((code - BEYOND_16_BITS) >> 10U) : code,
                               LOW_HALF + (code & 0x3FFU)};
    const size_t length = paired ? 2 * coding.unit : coding.unit;
    for (size_t i = 0; i < length; i++)
        bytes[i] = (char)(units[i / coding.unit] >> shift_of(coding, i % coding.unit));
    return length;
}

int converter_run(Converter *converter, Slice *input, char *out, size_t room, size_t *made) {
    for (*made = 0; input->length > 0;) {
        size_t taken = 0;
        int32_t code = NO_CHARACTER;
        while (code == NO_CHARACTER && taken < size_min(input->length, LONGEST_CHARACTER))
            code = read_character(converter->from, (Slice){input->start, ++taken});
        if (code == NO_CHARACTER)
            return taken < LONGEST_CHARACTER ? EINVAL : EILSEQ;
        char bytes[LONGEST_CHARACTER];
        const size_t length = spell(converter->to, (uint32_t)code, bytes);
        if (length == 0 || length > room - *made)
            return length == 0 ? EILSEQ : E2BIG;
        memcpy(out + *made, bytes, length);
        *made += length;
        slice_advance(input, taken);
    }
    return 0;
}
