/* Writes groups, in any dialect. A failure to allocate shows in the text. */
#ifndef PNSMOOTH_FORMATS_DXF_GROUPS_PUT_H
#define PNSMOOTH_FORMATS_DXF_GROUPS_PUT_H

#include "engine/geom/point.h"
#include "formats/dxf/groups/group.h"

typedef struct {
    Dialect dialect;
    Text text;
} GroupText;

static inline GroupText new_group_text(void) {
    return (GroupText){.dialect = {CODES_TEXT, {"\n", 1}, true}};
}

void put_slice(GroupText *out, int code, Slice value);
/* A number as a binary file has it. */
void put_bytes(GroupText *out, int code, Slice value);
void put(GroupText *out, int code, const char *value);
/* A binary file gets the same rounded value. */
void put_real(GroupText *out, int code, double value, int decimals);
void put_whole(GroupText *out, int code, size_t value);
/* Its y has a code that is higher by ten. */
void put_point(GroupText *out, int code, Point point, int decimals);
void put_handle(GroupText *out, int code, uint64_t handle);

#endif
