#include "formats/dxf/read/scan.h"

typedef struct {
    bool in_section;
    bool after_section; /* the last group began one */
    bool has_entities;
    /* A vertex names its polyline, and a table of drawing order lists all: neither depends on it.
     */
    bool depends;
} Scan;

static bool is_reference(int code) {
    return (code >= 330 && code < 370) || code == 480 || code == 481 || code == 1005;
}

static int compare_handles(const void *a, const void *b) {
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

static void note_record(Scan *scan, Group group) {
    const Slice type = slice_trim(group.value);
    scan->depends = true;
    if (type.length < strlen("ENDSEC"))
        return;
    scan->after_section = slice_is_any_case(type, "SECTION");
    scan->in_section =
        scan->after_section || (scan->in_section && !slice_is_any_case(type, "ENDSEC"));
    scan->depends = !slice_is_any_case(type, "VERTEX") && !slice_is_any_case(type, "SEQEND") &&
                    !slice_is_any_case(type, "SORTENTSTABLE");
}

/* Some writers leave out the EOF. */
static bool check_end(const DxfDocument *document, const Scan *scan, Slice rest, Problem *problem) {
    const bool is_text = document->dialect.codes == CODES_TEXT;
    Slice after = slice_trim(rest);
    if (is_text)
        slice_take_until(&after,
                         document->dialect.line_end.start[document->dialect.line_end.length - 1]);
    if (is_text && after.length > 0)
        return problem_set(problem, dxf_line_of(document, slice_trim(rest).start),
                           "this DXF is damaged: a group code is missing here; export it again");
    return (!scan->in_section && scan->has_entities && (is_text || rest.length == 0)) ||
           problem_set(problem, 0, "this DXF is cut off before its end; copy or export it again");
}

bool file_scan(DxfDocument *document, Slice *groups, Referred *referred, Problem *problem) {
    GroupReader reader = {&document->dialect, *groups};
    Scan scan = {0};
    Group group;
    bool ended = false;
    while (!ended && group_take(&reader, &group)) {
        scan.has_entities |= scan.after_section && group_is(group, 2, "ENTITIES");
        scan.after_section = false;
        if (group.code == 0) {
            ended = group_is(group, 0, "EOF") || group_is(group, 0, "EOF\x1A"); /* as DOS ends it */
            note_record(&scan, group);
        }
        const bool refers = scan.depends && is_reference(group.code);
        const uint64_t handle =
            refers || group.code == 5 || group.code == 105 ? group_handle(group) : 0;
        if (!refers && handle >= document->next_handle && handle < INT64_MAX)
            document->next_handle = handle + 1;
        if (refers && !(referred->count > 0 && ARRAY_LAST(referred) == handle) &&
            !ARRAY_PUSH(referred, handle))
            return problem_no_memory(problem);
    }
    ARRAY_SORT(referred, compare_handles);
    *groups = slice_between(groups->start, ended ? group.start : reader.rest.start);
    return ended || check_end(document, &scan, reader.rest, problem);
}

bool handle_is_referred(const Referred *referred, uint64_t handle) {
    return handle != 0 && referred->count > 0 &&
           bsearch(&handle, referred->items, referred->count, sizeof handle, compare_handles);
}
