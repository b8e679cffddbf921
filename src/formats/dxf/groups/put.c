#include "formats/dxf/groups/put.h"

#include "formats/syntax/number.h"

#include <stdio.h>

static void add_little_endian(Text *text, uint64_t value, size_t size) {
    char bytes[sizeof value];
    for (size_t i = 0; i < size; i++)
        bytes[i] = (char)(value >> (8 * i) & 0xFFU);
    text_add(text, (Slice){bytes, size});
}

/* No code that is written needs the escape of one-byte codes. */
static void put_code(GroupText *out, int code) {
    if (out->dialect.codes != CODES_TEXT) {
        add_little_endian(&out->text, (uint64_t)code, out->dialect.codes == CODES_ONE_BYTE ? 1 : 2);
        return;
    }
    text_add_string(&out->text, code >= 100 || !out->dialect.pads_codes ? ""
                                : code < 10                             ? "  "
                                                                        : " ");
    text_add_number(&out->text, code, 0);
    text_add(&out->text, out->dialect.line_end);
}

void put_slice(GroupText *out, int code, Slice value) {
    put_code(out, code);
    text_add(&out->text, value);
    text_add(&out->text, out->dialect.codes == CODES_TEXT ? out->dialect.line_end : (Slice){"", 1});
}

void put_bytes(GroupText *out, int code, Slice value) {
    put_code(out, code);
    text_add(&out->text, value);
}

void put(GroupText *out, int code, const char *value) {
    put_slice(out, code, slice_of(value));
}

void put_real(GroupText *out, int code, double value, int decimals) {
    char digits[NUMBER_ROOM];
    Slice written = slice_between(digits, number_write(digits, value, decimals));
    if (out->dialect.codes == CODES_TEXT) {
        put_slice(out, code, written);
        return;
    }
    const ValueType type = value_type(code);
    uint64_t bits = 0;
    number_take(&written, &value, &decimals);
    if (type == VALUE_REAL)
        memcpy(&bits, &value, sizeof bits);
    else
        bits = (uint64_t)value;
    put_code(out, code);
    add_little_endian(&out->text, bits, value_size(type));
}

void put_whole(GroupText *out, int code, size_t value) {
    put_real(out, code, (double)value, 0);
}

void put_point(GroupText *out, int code, Point point, int decimals) {
    put_real(out, code, point.x, decimals);
    put_real(out, code + 10, point.y, decimals);
}

void put_handle(GroupText *out, int code, uint64_t handle) {
    char digits[NUMBER_ROOM];
    (void)snprintf(digits, sizeof digits, "%llX", (unsigned long long)handle); /* it always fits */
    put(out, code, digits);
}
