/* A DXF file is a list of groups, each a code and a value, as lines of text or in binary.
 *
 * Hand-written because no library can keep the rest of a file: dxflib, libdxfrw and LibreDWG read
 * it into objects and write those anew, and drop or refuse what they do not know. */
#ifndef PNSMOOTH_FORMATS_DXF_GROUPS_GROUP_H
#define PNSMOOTH_FORMATS_DXF_GROUPS_GROUP_H

#include "base/text.h"

#include <stdint.h>

typedef enum {
    CODES_TEXT,
    CODES_ONE_BYTE, /* binary, up to R12 */
    CODES_TWO_BYTES
} Codes;

/* How a file writes its groups. */
typedef struct {
    Codes codes;
    Slice line_end;
    bool pads_codes; /* to three characters */
} Dialect;

typedef struct {
    int code;
    Slice value;
    const char *start; /* of its code */
} Group;

typedef struct {
    const Dialect *dialect;
    Slice rest;
} GroupReader;

typedef enum {
    VALUE_STRING,
    VALUE_CHUNK,
    VALUE_REAL,
    VALUE_BYTE,
    VALUE_SHORT,
    VALUE_INT,
    VALUE_LONG
} ValueType;

enum { CODE_COMMENT = 999, CODE_FIRST_EXTENDED = 1000 };

ValueType value_type(int code);
/* In a binary file; 0 for strings and chunks. */
size_t value_size(ValueType type);

/* Whether the file begins as DXF does. Then `*groups` is the part after any signature. */
bool dialect_detect(Slice file, Dialect *dialect, Slice *groups);

/* False at the end, and at what is no group; then `rest` begins there. Skips comments. */
bool group_take(GroupReader *reader, Group *group);

/* False unless it is a number up to 1e15. Raises `*decimals` to those that it is written with. */
bool group_number(const Dialect *dialect, Group group, double *value, int *decimals);
/* Zero unless it is one. */
uint64_t group_handle(Group group);

static inline bool group_is(Group group, int code, const char *word) {
    return group.code == code && slice_is_any_case(slice_trim(group.value), word);
}

#endif
