#include "formats/dxf/groups/group.h"

#include "formats/syntax/number.h"
#include "formats/syntax/path_data.h"

#define BINARY_SIGNATURE "AutoCAD Binary DXF\r\n\x1A"

enum { ESCAPE = 255 };

ValueType value_type(int code) {
    static const struct {
        int last;
        ValueType type;
    } ranges[] = {
        {9, VALUE_STRING},    {59, VALUE_REAL},    {89, VALUE_SHORT},    {99, VALUE_INT},
        {109, VALUE_STRING},  {159, VALUE_REAL},   {169, VALUE_LONG},    {179, VALUE_SHORT},
        {269, VALUE_REAL},    {289, VALUE_SHORT},  {299, VALUE_BYTE},    {309, VALUE_STRING},
        {319, VALUE_CHUNK},   {369, VALUE_STRING}, {389, VALUE_SHORT},   {399, VALUE_STRING},
        {409, VALUE_SHORT},   {419, VALUE_STRING}, {429, VALUE_INT},     {439, VALUE_STRING},
        {459, VALUE_INT},     {469, VALUE_REAL},   {1003, VALUE_STRING}, {1004, VALUE_CHUNK},
        {1009, VALUE_STRING}, {1059, VALUE_REAL},  {1070, VALUE_SHORT},  {1071, VALUE_INT}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        if (code <= ranges[i].last)
            return ranges[i].type;
    return VALUE_STRING;
}

size_t value_size(ValueType type) {
    static const uint8_t sizes[] = {
        [VALUE_REAL] = 8, [VALUE_BYTE] = 1, [VALUE_SHORT] = 2, [VALUE_INT] = 4, [VALUE_LONG] = 8};
    return sizes[type];
}

static uint64_t little_endian(Slice bytes) {
    uint64_t value = 0;
    for (size_t i = bytes.length; i-- > 0;)
        value = value << 8U | (unsigned char)bytes.start[i];
    return value;
}

static bool take_bytes(Slice *rest, size_t count, Slice *taken) {
    if (count > rest->length)
        return false;
    *taken = (Slice){rest->start, count};
    slice_advance(rest, count);
    return true;
}

static bool take_binary(Slice *rest, Codes codes, Group *group) {
    Slice bytes;
    if (!take_bytes(rest, codes == CODES_ONE_BYTE ? 1 : 2, &bytes) ||
        (codes == CODES_ONE_BYTE && little_endian(bytes) == ESCAPE && !take_bytes(rest, 2, &bytes)))
        return false;
    group->code = (int)little_endian(bytes);
    const ValueType type = value_type(group->code);
    if (type == VALUE_CHUNK)
        return take_bytes(rest, 1, &bytes) &&
               take_bytes(rest, (size_t)little_endian(bytes), &group->value);
    if (type != VALUE_STRING)
        return take_bytes(rest, value_size(type), &group->value);
    group->value = slice_take_until(rest, '\0');
    return group->value.start + group->value.length < rest->start;
}

static bool take_text(Slice *rest, Slice line_end, Group *group) {
    const char separator = line_end.start[line_end.length - 1];
    slice_skip_space(rest);
    const bool negative = rest->length > 0 && *rest->start == '-';
    slice_advance(rest, negative);
    size_t digits = 0;
    for (group->code = 0; digits < size_min(rest->length, 5) && char_is_digit(rest->start[digits]);
         digits++)
        group->code = 10 * group->code + (rest->start[digits] - '0');
    group->code = negative ? -group->code : group->code;
    slice_advance(rest, digits);
    while (rest->length > 0 && *rest->start != separator && char_is_space(*rest->start))
        slice_advance(rest, 1);
    if (digits == 0 || rest->length < 2 || *rest->start != separator)
        return false;
    slice_advance(rest, 1);
    group->value = slice_take_until(rest, separator);
    while (group->value.length > 0 && group->value.start[group->value.length - 1] == '\r')
        group->value.length--;
    return true;
}

bool group_take(GroupReader *reader, Group *group) {
    const Dialect *dialect = reader->dialect;
    do {
        Slice rest = reader->rest;
        group->start = rest.start;
        if (!(dialect->codes == CODES_TEXT ? take_text(&rest, dialect->line_end, group)
                                           : take_binary(&rest, dialect->codes, group)))
            return false;
        reader->rest = rest;
    } while (group->code == CODE_COMMENT);
    return true;
}

bool dialect_detect(Slice file, Dialect *dialect, Slice *groups) {
    *groups = file;
    if (slice_take(groups, BINARY_SIGNATURE)) {
        slice_advance(groups, size_min(groups->length, 1));
        *dialect = (Dialect){.codes = groups->length > 1 && groups->start[1] == 0 ? CODES_TWO_BYTES
                                                                                  : CODES_ONE_BYTE};
        return true;
    }
    slice_take(groups, "\xEF\xBB\xBF");
    Slice line = *groups;
    slice_skip_space(&line);
    const bool pads = line.start > groups->start && line.start[-1] == ' ';
    const bool comments = slice_take(&line, "999");
    if (!comments && !slice_take(&line, "0"))
        return false;
    while (slice_take(&line, " ")) {
    }
    Slice end = {line.start, 0};
    while (slice_take(&line, "\r"))
        end.length++;
    end.length = slice_take(&line, "\n") ? end.length + 1 : size_min(end.length, 1);
    *dialect = (Dialect){CODES_TEXT, end, pads || comments};
    return end.length > 0;
}

/* Some writers follow their locale. */
static bool parse_with_comma(Slice text, double *value, int *decimals) {
    char plain[NUMBER_ROOM];
    const char *comma = slice_find(text, ",");
    if (!comma || text.length > sizeof plain)
        return false;
    memcpy(plain, text.start, text.length);
    plain[comma - text.start] = '.';
    Slice rest = {plain, text.length};
    return number_take(&rest, value, decimals) && rest.length == 0;
}

bool group_number(const Dialect *dialect, Group group, double *value, int *decimals) {
    if (dialect->codes == CODES_TEXT) {
        Slice rest = group.value;
        slice_skip_space(&rest);
        const bool plain = number_take(&rest, value, decimals) &&
                           (rest.length == 0 || slice_trim(rest).length == 0);
        return (plain || parse_with_comma(slice_trim(group.value), value, decimals)) &&
               fabs(*value) <= LARGEST_COORDINATE;
    }
    const ValueType type = value_type(group.code);
    if (value_size(type) == 0)
        return false;
    const uint64_t bits = little_endian(group.value);
    if (type == VALUE_REAL)
        memcpy(value, &bits, sizeof *value);
    else
        *value = type == VALUE_SHORT ? (int16_t)bits
                 : type == VALUE_INT ? (int32_t)bits
                                     : (double)bits;
    return fabs(*value) <= LARGEST_COORDINATE;
}

uint64_t group_handle(Group group) {
    const Slice digits = slice_trim(group.value);
    uint64_t handle = 0;
    for (size_t i = 0; i < digits.length; i++) {
        const unsigned letter = ((unsigned char)digits.start[i] | 0x20U) - 'a';
        if (digits.length > 16 || (!char_is_digit(digits.start[i]) && letter > 5))
            return 0;
        handle = handle << 4U |
                 (char_is_digit(digits.start[i]) ? (unsigned)(digits.start[i] - '0') : 10 + letter);
    }
    return handle;
}
