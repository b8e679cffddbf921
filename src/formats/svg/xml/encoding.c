#include "formats/svg/xml/encoding.h"

#include "base/platform/charset.h"

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <strings.h>

static const struct {
    Slice start;
    size_t mark;
    const char *name;
} signatures[] = {{{"\xEF\xBB\xBF", 3}, 3, ""},         {{"\xFF\xFE\0\0", 4}, 4, "UTF-32LE"},
                  {{"\0\0\xFE\xFF", 4}, 4, "UTF-32BE"}, {{"\xFF\xFE", 2}, 2, "UTF-16LE"},
                  {{"\xFE\xFF", 2}, 2, "UTF-16BE"},     {{"<\0\0\0", 4}, 0, "UTF-32LE"},
                  {{"\0\0\0<", 4}, 0, "UTF-32BE"},      {{"<\0", 2}, 0, "UTF-16LE"},
                  {{"\0<", 2}, 0, "UTF-16BE"}};

static void read_declaration(Slice bytes, Encoding *encoding) {
    slice_skip_space(&bytes);
    if (!slice_take(&bytes, "<?xml") || bytes.length == 0 || !char_is_space(*bytes.start))
        return;
    Slice rest = slice_take_until(&bytes, '>');
    const char *key = slice_find(rest, "encoding");
    if (!key)
        return;
    slice_advance(&rest, (size_t)(key - rest.start));
    slice_take_until(&rest, '=');
    slice_skip_space(&rest);
    if (!slice_take(&rest, "\"") && !slice_take(&rest, "'"))
        return;
    Slice name = slice_take_name(&rest);
    while (slice_take(&rest, "."))
        name.length += 1 + slice_take_name(&rest).length;
    /* Bytes that spell "<?xml" are not UTF-16, whatever they go on to claim. */
    const bool unicode = name.length >= 3 && strncasecmp(name.start, "UTF", 3) == 0 &&
                         name.start[name.length - 1] != '7';
    if (slice_is_any_case(name, "Windows-31J")) /* GNU libiconv lacks this, its registered name */
        name = slice_of("CP932");
    if (!unicode)
        (void)snprintf(encoding->name, sizeof encoding->name, "%.*s", (int)name.length, name.start);
}

static void detect(Slice bytes, Encoding *encoding) {
    *encoding = (Encoding){.mark = {bytes.start, 0}};
    /* Without a mark, white space tells as much as the "<" that follows it. */
    char head[4] = {0};
    for (size_t i = 0; i < size_min(bytes.length, sizeof head); i++)
        head[i] = (char)(char_is_space(bytes.start[i]) ? '<' : bytes.start[i]);
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        const Slice start = signatures[i].start;
        if (bytes.length >= start.length && memcmp(head, start.start, start.length) == 0) {
            (void)snprintf(encoding->name, sizeof encoding->name, "%s", signatures[i].name);
            encoding->mark.length = signatures[i].mark;
            return;
        }
    }
    read_declaration(bytes, encoding);
}

/* Returns 0, or the errno that stopped it. */
static int convert(const char *from, const char *to, Slice input, Text *output) {
    Converter *converter = converter_open(from, to);
    int error = converter ? E2BIG : ENOTSUP;
    while (error == E2BIG) {
        const size_t room = input.length + 64;
        char *out = text_room(output, room);
        size_t made = 0;
        error = out ? converter_run(converter, &input, out, room, &made) : ENOMEM;
        output->count += made;
    }
    converter_close(converter);
    return error;
}

static size_t valid_utf8_prefix(Slice text) {
    size_t at = 0;
    while (at < text.length) {
        uint64_t eight = UINT64_MAX;
        if (at + sizeof eight <= text.length)
            memcpy(&eight, text.start + at, sizeof eight);
        const size_t length = (eight & UINT64_C(0x8080808080808080)) == 0
                                  ? sizeof eight
                                  : utf8_length((Slice){text.start + at, text.length - at});
        if (length == 0)
            break;
        at += length;
    }
    return at;
}

int line_at(Slice text, size_t offset) {
    int line = 1;
    for (size_t i = 0; i < offset; i++)
        line += text.start[i] == '\n';
    return line;
}

bool encoding_decode(Slice bytes, Encoding *encoding, Text *converted, Slice *text,
                     Problem *problem) {
    detect(bytes, encoding);
    *text = bytes;
    slice_advance(text, encoding->mark.length);
    if (encoding->name[0] != '\0') {
        const int error = convert(encoding->name, "UTF-8", *text, converted);
        *text = text_slice(converted);
        if (error == ENOMEM)
            return problem_no_memory(problem);
        if (error == ENOTSUP)
            return problem_set(problem, 1, "the encoding \"%s\" is unknown; save the file as UTF-8",
                               encoding->name);
        if (error != 0)
            return problem_set(problem, line_at(*text, text->length),
                               "%s in the file's encoding, %s; save the file again as UTF-8",
                               error == EINVAL ? "cut off in the middle of a character"
                                               : "these bytes are not valid",
                               encoding->name);
    }
    const Slice content = slice_trim(*text);
    if (content.length == 0)
        return problem_set(problem, 0, "the file is empty; give an SVG or DXF drawing");
    if (*content.start != '<')
        return problem_set(problem, 0, "not XML, so not an SVG drawing; export the drawing as SVG");
    const size_t valid = valid_utf8_prefix(*text);
    if (valid < text->length && text->length - valid < 4 &&
        (unsigned char)text->start[text->length - 1] >= 0x80)
        return problem_set(
            problem, line_at(*text, valid),
            "the file is cut off in the middle of a character; get a whole copy of it");
    return valid == text->length ||
           problem_set(problem, line_at(*text, valid),
                       "byte 0x%02X is not UTF-8, and no other encoding is declared; save the file "
                       "as UTF-8, or name its encoding in the XML declaration",
                       (unsigned char)text->start[valid]);
}

/* A walk along the bytes and the text that was decoded from them. */
typedef struct {
    Converter *decoder;
    Slice bytes;      /* that are left */
    const char *text; /* the place in the text that they begin at */
} Cursor;

/* Moves on to a place in the text, and returns the bytes up to there. */
static Slice cursor_reach(Cursor *cursor, const char *goal) {
    const char *start = cursor->bytes.start;
    for (size_t made = 1; made > 0 && cursor->text < goal; cursor->text += made) {
        char scratch[4096];
        /* It stops when the room is used up, and these bytes were decoded once before. */
        (void)converter_run(cursor->decoder, &cursor->bytes, scratch,
                            size_min(sizeof scratch, (size_t)(goal - cursor->text)), &made);
    }
    return slice_between(start, cursor->bytes.start);
}

bool encoding_encode(const Encoding *encoding, Slice old_bytes, Slice old_text,
                     const Slices *pieces, Text *bytes, Problem *problem) {
    Cursor cursor = {converter_open(encoding->name, "UTF-8"), old_bytes, old_text.start};
    int error = cursor.decoder ? 0 : ENOMEM;
    for (size_t i = 0; error == 0 && i < pieces->count; i++) {
        const Slice piece = pieces->items[i];
        if ((uintptr_t)piece.start - (uintptr_t)old_text.start >= old_text.length) {
            error = convert("UTF-8", encoding->name, piece, bytes);
            continue;
        }
        cursor_reach(&cursor, piece.start);
        text_add(bytes, cursor_reach(&cursor, piece.start + piece.length));
    }
    text_add(bytes, cursor.bytes);
    converter_close(cursor.decoder);
    if (error == ENOMEM || bytes->failed)
        return problem_no_memory(problem);
    return error == 0 || problem_set(problem, 0,
                                     "the result cannot be written in the encoding %s; "
                                     "save the file as UTF-8",
                                     encoding->name);
}
