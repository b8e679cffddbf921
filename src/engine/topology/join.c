#include "engine/topology/join.h"

#include "engine/topology/pointset.h"

#define NONE UINT32_MAX
#define FREE (UINT32_MAX - 1) /* no other end has come near yet */

#define SHORTEST_LOOP_IN_REACHES 6.0

/* An end is twice its strand's index, plus 1 for the far end. */
typedef struct {
    uint32_t ends[2];
    uint32_t count;
} Meeting;

static bool can_close(const Strand *strand, double reach) {
    return (strand->state == STRAND_SHORTENED || !point_equal(strand->ends[0], strand->ends[1])) &&
           strand->length > SHORTEST_LOOP_IN_REACHES * reach;
}

/* Pairs those ends that no earlier, tighter pass has found company for. */
static bool pair_ends(const Strand *strands, size_t count, double reach, uint32_t *partners) {
    PointSet set = {0};
    Meeting *meetings = calloc(2 * count + 1, sizeof *meetings);
    const bool ok = meetings && pointset_begin(&set, 2 * count, reach);
    for (uint32_t end = 0; ok && end < 2 * count; end += 2) {
        const Strand *strand = &strands[end / 2];
        uint32_t sites[2] = {NONE, NONE};
        for (uint32_t side = 0; side < 2; side++)
            if (partners[end + side] == FREE)
                sites[side] = pointset_number(&set, (Site){strand->ends[side], strand->group});
        if (sites[0] == sites[1] && !can_close(strand, reach))
            continue; /* a dot or a loop is no branch */
        for (uint32_t side = 0; side < 2; side++) {
            if (sites[side] == NONE)
                continue;
            Meeting *meeting = &meetings[sites[side]];
            if (meeting->count > 0)
                partners[meeting->ends[0]] = partners[end + side] = NONE;
            meeting->ends[meeting->count++ > 0] = end + side;
        }
    }
    for (const Meeting *m = meetings; ok && m < meetings + set.sites.count; m++) {
        if (m->count == 2) {
            partners[m->ends[0]] = m->ends[1];
            partners[m->ends[1]] = m->ends[0];
        }
    }
    pointset_free(&set);
    free(meetings);
    return ok;
}

/* Ends that already meet are paired first, so that a wide reach does not swallow short strands. */
static bool find_partners(const Strand *strands, size_t count, Reach reach, uint32_t *partners) {
    for (size_t end = 0; end < 2 * count; end++)
        partners[end] = strands[end / 2].state == STRAND_DROPPED ? NONE : FREE;
    const bool ok =
        (reach.rounding >= reach.most || pair_ends(strands, count, reach.rounding, partners)) &&
        pair_ends(strands, count, reach.most, partners);
    for (size_t end = 0; end < 2 * count; end++)
        partners[end] = partners[end] == FREE ? NONE : partners[end];
    return ok;
}

bool strands_join(const Strand *strands, size_t count, Reach reach, Stitch *stitches) {
    uint32_t *partners = calloc(2 * count + 1, sizeof *partners);
    bool *used = calloc(count + 1, sizeof *used);
    const bool ok = partners && used && find_partners(strands, count, reach, partners);
    for (uint32_t strand = 0; ok && strand < count; strand++) {
        if (used[strand])
            continue;
        uint32_t start = 2 * strand;
        while (partners[start] != NONE && (partners[start] ^ 1U) != 2 * strand)
            start = partners[start] ^ 1U;
        const bool loop = partners[start] != NONE;
        start = loop ? 2 * strand : start;
        for (uint32_t end = start; end != NONE && !used[end / 2]; end = partners[end ^ 1U]) {
            const uint32_t next = partners[end ^ 1U];
            used[end / 2] = true;
            *stitches++ =
                (Stitch){end / 2, end % 2 == 1, end == start, next == NONE || next == start, loop};
        }
    }
    free(partners);
    free(used);
    return ok;
}

Seam seam_measure(const Tangle *tangle, const Stitch *first) {
    Seam seam = {.ends = {tangle->strands.items[first->strand].ends[first->reversed]}};
    for (const Stitch *stitch = first; stitch == first || !stitch[-1].last; stitch++) {
        const Strand *strand = &tangle->strands.items[stitch->strand];
        seam.ends[1] = strand->ends[!stitch->reversed];
        seam.length += strand->length;
        seam.sweep += (stitch->reversed ? -1 : 1) * strand_sweep(tangle, strand, seam.ends[0]);
        seam.stitch_count++;
        seam.link_count += strand->link_count;
    }
    return seam;
}
