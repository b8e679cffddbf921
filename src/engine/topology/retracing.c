#include "engine/topology/retracing.h"

/* The last link may end anywhere on the one that it repeats. */
static bool repeats(const Link *link, const Link *early, bool is_last, double rounding) {
    if (link->curved || early->curved)
        return link->curved == early->curved && link->sites[1] == early->sites[1] &&
               point_distance(link->inner[0], early->inner[0]) <= rounding;
    return link->sites[1] == early->sites[1] ||
           (is_last && point_distance_to_edge_squared(link->ends[1], early->ends[0],
                                                      early->ends[1]) <= square(rounding));
}

static void cut_overrun(const Tangle *tangle, Strand *strand, double rounding) {
    const Link *links = strand_links(tangle, strand);
    uint32_t lap = 3;
    while (lap < strand->link_count && links[lap].sites[0] != links->sites[0])
        lap++;
    for (uint32_t i = lap; i < strand->link_count; i++)
        if (!repeats(&links[i], &links[i - lap], i + 1 == strand->link_count, rounding))
            return;
    if (lap >= strand->link_count || point_equal(strand->ends[0], strand->ends[1]))
        return;
    strand->link_count = lap;
    strand->ends[1] = strand->ends[0];
    strand->state = STRAND_SHORTENED;
    strand->group = GROUP_CLOSED;
}

/* A strand of a row that follows on, in the order of the file. */
typedef struct {
    Strand *strand;
    uint32_t from, to; /* sites */
} Stride;

/* Drops the strides since the row was last where it is now, if they are short. Returns the rest. */
static size_t undo_knot(const Stride *row, size_t count, double longest) {
    double length = 0;
    for (size_t i = count - 1; i > 0 && (length += row[i].strand->length) <= longest; i--) {
        if (row[i].from != row[count - 1].to)
            continue;
        for (size_t k = i; k < count; k++)
            row[k].strand->state = STRAND_DROPPED;
        return i;
    }
    return count;
}

bool retracings_clear(Tangle *tangle, double rounding, Arena *arena) {
    Stride *row = ARENA_NEW(arena, Stride, tangle->strands.count);
    size_t count = 0;
    for (size_t i = 0; row && i < tangle->strands.count; i++) {
        Strand *strand = &tangle->strands.items[i];
        if (strand->state != STRAND_WHOLE || strand->link_count == 0)
            continue;
        cut_overrun(tangle, strand, rounding);
        const uint32_t a = strand_site(tangle, strand, 0);
        const uint32_t b = strand_site(tangle, strand, 1);
        if (a == b)
            continue;
        if (count == 1 && row->to != a && row->to != b)
            *row = (Stride){row->strand, row->to, row->from};
        const bool follows = count > 0 && (row[count - 1].to == a || row[count - 1].to == b);
        count = follows ? undo_knot(row, count, PI * LONGEST_SPUR_IN_ROUNDINGS * rounding) : 0;
        row[count] =
            follows && row[count - 1].to == b ? (Stride){strand, b, a} : (Stride){strand, a, b};
        count++;
    }
    return row != NULL;
}
