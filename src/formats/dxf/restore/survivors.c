#include "formats/dxf/restore/survivors.h"

/* Of the row's members, the one with that verb of the old path; a bridge counts for the next. */
static uint32_t member_at(const Portion *portions, uint32_t count, uint32_t verb) {
    uint32_t low = 0;
    for (uint32_t high = count - 1; low < high;) {
        const uint32_t middle = (low + high) / 2;
        if (portions[middle].end > verb)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

static bool make_room(Survivors *s, const Row *row, const Path *old) {
    if (!ARRAY_RESERVE(&s->stays, row->count) || !ARRAY_RESERVE(&s->counts, row->count) ||
        !ARRAY_RESERVE(&s->members, row->result.verbs.count) ||
        !ARRAY_RESERVE(&s->is_new, row->result.verbs.count) ||
        !ARRAY_RESERVE(&s->verbs, old->points.count))
        return false;
    for (uint32_t i = 0; i < row->count; i++)
        s->counts.items[i] = 0;
    for (PathPlace at = {0, 0}; at.verb < old->verbs.count; at = path_next(old, at))
        for (uint32_t i = at.point; i < path_next(old, at).point; i++)
            s->verbs.items[i] = at.verb;
    return true;
}

/* Whether the new verb at `at` is the old one that ends on the point `end`. */
static bool is_same_edge(const Path *fresh, PathPlace at, const Path *old, uint32_t end,
                         uint32_t verb) {
    const Verb kind = fresh->verbs.items[at.verb];
    const uint32_t count = verb_points(kind);
    return verb > 0 && kind == old->verbs.items[verb] &&
           point_equal(fresh->points.items[at.point - 1], old->points.items[end - count]) &&
           point_equal(fresh->points.items[at.point + count - 1], old->points.items[end]);
}

bool survivors_find(const DxfDrawing *dxf, size_t shape, Survivors *survivors) {
    const Row *row = &dxf->sources.items[shape];
    const Path *old = &row->path;
    const Path *fresh = &row->result;
    const Portion *portions = dxf->portions.items + row->first;
    if (!make_room(survivors, row, old))
        return false;
    uint32_t *members = survivors->members.items;
    bool *is_new = survivors->is_new.items;
    for (PathPlace at = {1, 1}; at.verb < fresh->verbs.count; at = path_next(fresh, at)) {
        members[at.verb] = 0;
        is_new[at.verb] = true;
        if (!row->origins || fresh->verbs.items[at.verb] == VERB_CLOSE)
            continue;
        const uint32_t origin = row->origins[at.verb].vertex;
        const uint32_t end = origin == 0 ? (uint32_t)old->points.count - 1 : origin; /* in a loop */
        const uint32_t verb = survivors->verbs.items[end];
        const uint32_t member = members[at.verb] = member_at(portions, row->count, verb);
        const Portion *portion = &portions[member];
        is_new[at.verb] = verb >= portion->end || verb + portion->edges < portion->end ||
                          !is_same_edge(fresh, at, old, end, verb);
        survivors->counts.items[member] += !is_new[at.verb];
    }
    for (uint32_t i = 0; i < row->count; i++)
        survivors->stays.items[i] =
            !portions[i].moved && survivors->counts.items[i] == portions[i].edges;
    for (size_t verb = 1; verb < fresh->verbs.count; verb++)
        is_new[verb] = is_new[verb] || !survivors->stays.items[members[verb]];
    return true;
}

void survivors_free(Survivors *survivors) {
    ARRAY_FREE(&survivors->stays);
    ARRAY_FREE(&survivors->members);
    ARRAY_FREE(&survivors->is_new);
    ARRAY_FREE(&survivors->verbs);
    ARRAY_FREE(&survivors->counts);
}
