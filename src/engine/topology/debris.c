#include "engine/topology/debris.h"

#include "base/arena.h"
#include "engine/topology/join.h"
#include "engine/topology/overlap.h"
#include "engine/topology/pointset.h"
#include "engine/topology/retracing.h"

/* Points this share of the reach apart are the very same. */
#define SAME_POINT (1. / 64)

/* Something to be sorted by a key, and then by its index. */
typedef struct {
    uint64_t key;
    uint32_t index;
} Keyed;

/* The strands so far that draw one line or curve. */
typedef struct {
    uint32_t count, first;
    uint32_t level; /* the highest */
} Coats;

typedef struct {
    Tangle *tangle;
    Reach reach;
    Ink ink;
    Arena arena;
    PointSet points, sites;
    uint32_t *site_of_point;
    Keyed
        *digests; /* of the links: a digest of the way that each takes, or 0 if it has no length */
} Clearing;

static int compare_keyed(const void *a, const void *b) {
    const Keyed *x = a;
    const Keyed *y = b;
    return x->key != y->key ? (x->key < y->key ? -1 : 1)
                            : (x->index > y->index) - (x->index < y->index);
}

/* A point keeps the site that it first got, even if a nearer one has come since. */
static uint32_t site_at(Clearing *clearing, Point p) {
    const size_t known = clearing->points.sites.count;
    const uint32_t point = pointset_number(&clearing->points, (Site){p, 0});
    if (point == known)
        clearing->site_of_point[point] = pointset_number(&clearing->sites, (Site){p, 0});
    return clearing->site_of_point[point];
}

static uint64_t digest_of(Clearing *clearing, const Link *link) {
    const uint32_t from = link->sites[0];
    const uint32_t to = link->sites[1];
    const uint32_t early = link->curved ? site_at(clearing, link->inner[0]) : from;
    const uint32_t late = link->curved ? site_at(clearing, link->inner[1]) : to;
    if (from == to && early == from && late == from)
        return 0;
    return (hash_pair(hash_pair(from + 1, early), 1) + hash_pair(hash_pair(to + 1, late), 1)) | 1U;
}

static bool number_sites(Clearing *clearing) {
    Tangle *tangle = clearing->tangle;
    Link *links = tangle->links.items;
    size_t most = 0;
    for (size_t i = 0; i < tangle->links.count; i++)
        most += links[i].curved ? 4 : 2;
    clearing->site_of_point = ARENA_NEW(&clearing->arena, uint32_t, most);
    clearing->digests = ARENA_NEW(&clearing->arena, Keyed, tangle->links.count);
    if (!clearing->site_of_point || !clearing->digests ||
        !pointset_begin(&clearing->points, most, SAME_POINT * clearing->reach.rounding) ||
        !pointset_begin(&clearing->sites, most, clearing->reach.rounding))
        return false;
    for (size_t i = 0; i < 2 * tangle->links.count; i++)
        links[i / 2].sites[i % 2] = site_at(clearing, links[i / 2].ends[i % 2]);
    for (uint32_t i = 0; i < tangle->links.count; i++)
        clearing->digests[i] = (Keyed){digest_of(clearing, &links[i]), i};
    for (size_t i = 0; i < 2 * tangle->strands.count; i++) {
        Strand *strand = &tangle->strands.items[i / 2];
        if (strand->link_count > 0)
            strand->ends[i % 2] =
                clearing->sites.sites.items[strand_site(tangle, strand, i % 2)].at;
    }
    return true;
}

static bool is_dot(const Clearing *clearing, const Strand *strand) {
    for (uint32_t i = 0; i < strand->link_count; i++)
        if (clearing->digests[strand->first_link + i].key != 0)
            return false;
    return true;
}

/* How many ends of links lie at each site, or NULL when memory runs out. */
static const uint32_t *count_degrees(Clearing *clearing) {
    const Tangle *tangle = clearing->tangle;
    uint32_t *degrees = ARENA_ZEROED(&clearing->arena, uint32_t, clearing->sites.sites.count);
    for (size_t i = 0; degrees && i < tangle->strands.count; i++) {
        const Strand *strand = &tangle->strands.items[i];
        if (strand->state == STRAND_DROPPED || is_dot(clearing, strand))
            continue;
        for (uint32_t end = 0; end < 2 * strand->link_count; end++)
            degrees[strand_links(tangle, strand)[end / 2].sites[end % 2]]++;
    }
    return degrees;
}

/* Whether it is one line out and the same back, with other strands at both ends. */
static bool doubles_back(const Tangle *tangle, const Strand *strand, const uint32_t *degrees) {
    const Link *links = strand_links(tangle, strand);
    return strand->link_count == 2 && !links[0].curved && !links[1].curved &&
           links[0].sites[0] == links[1].sites[1] && degrees[links[0].sites[0]] > 2 &&
           degrees[links[0].sites[1]] > 2;
}

static bool drop_dots_and_returns(Clearing *clearing) {
    const Tangle *tangle = clearing->tangle;
    const Ink ink = clearing->ink;
    const uint32_t *degrees = count_degrees(clearing);
    for (size_t i = 0; degrees && i < tangle->strands.count; i++) {
        Strand *strand = &tangle->strands.items[i];
        if (strand->link_count > 0 && is_dot(clearing, strand)) {
            const bool touches = degrees[strand_site(tangle, strand, 0)] > 0;
            if (ink.dots == DOTS_UNSEEN ? touches || strand->length == 0
                                        : ink.dots == DOTS_ROUND && ink.solid && touches)
                strand->state = STRAND_DROPPED;
        } else if (ink.solid && doubles_back(tangle, strand, degrees)) {
            strand->link_count = 1;
            strand->length /= 2;
            strand->ends[1] = clearing->sites.sites.items[strand_site(tangle, strand, 1)].at;
            strand->state = STRAND_TRIMMED;
        }
    }
    return degrees != NULL;
}

/* For each link the first that takes the same way, or NULL when memory runs out. */
static const uint32_t *find_originals(Clearing *clearing) {
    const size_t count = clearing->tangle->links.count;
    Keyed *sorted = arena_copy(&clearing->arena, clearing->digests, count, sizeof *sorted);
    uint32_t *originals = ARENA_NEW(&clearing->arena, uint32_t, count);
    if (!sorted || !originals)
        return NULL;
    qsort(sorted, count, sizeof *sorted, compare_keyed);
    for (size_t i = 0, first = 0; i < count; i++) {
        first = sorted[i].key == sorted[first].key ? first : i;
        originals[sorted[i].index] = sorted[first].index;
    }
    return originals;
}

/* How often the whole strand has been drawn already. A loop only repeats one other strand: a region
 * among its neighbours is no copy of them. */
static uint32_t times_drawn(const Clearing *clearing, const Strand *strand,
                            const uint32_t *originals, const Coats *coats) {
    const bool loop = point_equal(strand->ends[0], strand->ends[1]);
    const Coats *least = NULL;
    for (uint32_t i = strand->first_link; i < strand->first_link + strand->link_count; i++) {
        const Coats *own = &coats[originals[i]];
        if (clearing->digests[i].key == 0)
            continue;
        if ((loop && least && own->first != least->first) ||
            (clearing->ink.solid && own->level < strand->level))
            return 0;
        least = !least || own->count < least->count ? own : least;
    }
    return least ? least->count : 0;
}

/* Long strands go first, so that it is the fragments that are dropped; then those on top. */
static bool drop_copies(Clearing *clearing) {
    const size_t count = clearing->tangle->strands.count;
    Strand *strands = clearing->tangle->strands.items;
    const uint32_t *originals = find_originals(clearing);
    Coats *coats = ARENA_ZEROED(&clearing->arena, Coats, clearing->tangle->links.count);
    Keyed *order = ARENA_NEW(&clearing->arena, Keyed, count);
    if (!originals || !coats || !order)
        return false;
    for (uint32_t i = 0; i < count; i++)
        order[i] = (Keyed){~((uint64_t)strands[i].link_count << 32U | strands[i].level), i};
    qsort(order, count, sizeof *order, compare_keyed);
    for (const Keyed *next = order; next < order + count; next++) {
        Strand *strand = &strands[next->index];
        if (strand->state == STRAND_DROPPED)
            continue;
        const uint32_t times = times_drawn(clearing, strand, originals, coats);
        if (times > 0 && clearing->ink.solid)
            strand->state = STRAND_DROPPED;
        else if (times > 0)
            strand->group = GROUP_FIRST_COPY + times - 1;
        for (uint32_t i = 0; i < strand->link_count; i++) {
            Coats *own = &coats[originals[strand->first_link + i]];
            own->level = strand->level > own->level ? strand->level : own->level;
            own->first = own->count++ == 0 ? next->index : own->first;
        }
    }
    return true;
}

static bool set_spurs_aside(Clearing *clearing) {
    const Tangle *tangle = clearing->tangle;
    const double longest =
        greater(clearing->reach.most, LONGEST_SPUR_IN_ROUNDINGS * clearing->reach.rounding);
    const uint32_t *degrees = count_degrees(clearing);
    for (size_t i = 0; degrees && i < tangle->strands.count; i++) {
        Strand *strand = &tangle->strands.items[i];
        if (strand->link_count != 1 || strand->length > longest || strand->group != GROUP_USUAL)
            continue;
        const uint32_t *sites = strand_links(tangle, strand)->sites;
        if (size_min(degrees[sites[0]], degrees[sites[1]]) == 1 &&
            size_max(degrees[sites[0]], degrees[sites[1]]) > 2)
            strand->group = GROUP_SPURS;
    }
    return degrees != NULL;
}

/* An outline that is closed is worth more than a stretch that is cut only once. */
static bool set_outlines_aside(Clearing *clearing) {
    const Tangle *tangle = clearing->tangle;
    Strand *strands = tangle->strands.items;
    const double rounding = clearing->reach.rounding;
    Stitch *stitches = ARENA_NEW(&clearing->arena, Stitch, tangle->strands.count);
    if (!stitches ||
        !strands_join(strands, tangle->strands.count, (Reach){rounding, rounding}, stitches))
        return false;
    for (size_t first = 0, end = 0; first < tangle->strands.count; first = end) {
        const Seam seam = seam_measure(tangle, &stitches[first]);
        const Strand *head = &strands[stitches[first].strand];
        end = first + seam.stitch_count;
        if (!stitches[first].loop || head->group != GROUP_USUAL ||
            fabs(seam.sweep) <= 2 * rounding * seam.length)
            continue;
        for (size_t i = first; i < end; i++)
            strands[stitches[i].strand].group = GROUP_CLOSED;
    }
    return true;
}

bool debris_clear(Tangle *tangle, Reach reach, Ink ink) {
    if (tangle->links.count == 0)
        return true;
    Clearing clearing = {.tangle = tangle, .reach = reach, .ink = ink};
    const bool ok = number_sites(&clearing) && drop_dots_and_returns(&clearing) &&
                    (!ink.solid || retracings_clear(tangle, reach.rounding, &clearing.arena)) &&
                    drop_copies(&clearing) &&
                    (!ink.solid || (set_outlines_aside(&clearing) &&
                                    overlaps_trim(tangle, &clearing.sites, &clearing.arena))) &&
                    set_spurs_aside(&clearing);
    pointset_free(&clearing.points);
    pointset_free(&clearing.sites);
    arena_free(&clearing.arena);
    return ok;
}
