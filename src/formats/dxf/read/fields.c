#include "formats/dxf/read/fields.h"

#include "engine/topology/pointset.h"

bool code_is_style(int code) {
    return code == 6 || code == 8 || code == 48 || code == FIELD_INVISIBLE ||
           code == FIELD_COLOUR || code == FIELD_ON_PAPER || code == 284 || code == 347 ||
           code == 370 || code == 380 || code == 390 || code == 410 || code == 420 || code == 430 ||
           code == 440;
}

static uint64_t digest_of(Group group) {
    const Slice value =
        value_type(group.code) == VALUE_STRING ? slice_trim(group.value) : group.value;
    uint64_t digest = (uint64_t)group.code;
    for (size_t i = 0; i < value.length; i++)
        digest = hash_pair(digest, (unsigned char)value.start[i]);
    return digest;
}

static void note_group(const Dialect *dialect, Group group, Fields *fields) {
    const int code = group.code;
    double *number = code >= 10 && code < FIELD_LIMIT ? &fields->of[code]
                     : code == 210 || code == 220 || code == 230
                         ? &fields->extrusion[(code - 210) / 10]
                     : code == 420 ? &fields->true_colour
                                   : NULL;
    const bool is_place = code == 10 || code == 11 || code == 20 || code == 21;
    if (number && !group_number(dialect, group, number, is_place ? &fields->decimals : &(int){0})) {
        fields->malformed = true;
        *number = 0;
    }
    if (is_place)
        return;
    if (code == 1)
        fields->text = group.value;
    else if (code == 2 || code == 8)
        *(code == 2 ? &fields->name : &fields->layer) = slice_trim(group.value);
    else if (code == 5)
        fields->handle = group_handle(group);
    const bool is_default =
        group_is(group, 6, "BYLAYER") || (code == FIELD_COLOUR && *number == COLOUR_BY_LAYER);
    if ((code_is_style(code) || code >= CODE_FIRST_EXTENDED) && !is_default)
        fields->style += digest_of(group);
}

bool fields_take(GroupReader *reader, Fields *fields) {
    Group group;
    if (!group_take(reader, &group) || group.code != 0)
        return false;
    *fields = (Fields){.type = slice_trim(group.value),
                       .name = slice_of(""),
                       .layer = slice_of("0"),
                       .text = slice_of(""),
                       .of[FIELD_COLOUR] = COLOUR_BY_LAYER,
                       .extrusion[2] = 1,
                       .true_colour = -1};
    bool embedded = false; /* another object's groups follow, with codes of their own */
    for (GroupReader ahead = *reader; group_take(&ahead, &group) && group.code != 0;
         *reader = ahead) {
        embedded = embedded || group.code == 101;
        if (!embedded)
            note_group(reader->dialect, group, fields);
    }
    return true;
}
