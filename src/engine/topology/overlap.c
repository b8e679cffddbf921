#include "engine/topology/overlap.h"

#include "engine/topology/pointtree.h"

#define NONE UINT32_MAX
/* The cosine of the greatest turn between two facets of a curve. */
#define GENTLE_TURN 0.8

/* These keep the time linear at the hub of a fan, and along a line in many pieces. */
enum { MOST_ENDS_AT_A_SITE = 64, MOST_FACETS_FOLLOWED = 64 };

/* An end is twice its strand's index, plus 1 for the far end. */
typedef struct {
    Tangle *tangle;
    const PointSet *sites;
    uint32_t *first_end; /* for each site: a list of the ends of lines that may give way */
    uint32_t *next_end;
    PointTree tree;
    SpotIds found;
} Trimming;

/* A line that others give way to. */
typedef struct {
    const Link *link;
    Point axis;
    double length;
    uint32_t level;
} CoveringLine;

typedef struct {
    double length;
    uint32_t strand;
} QueuedStrand;

static bool gives_way(const Tangle *tangle, const Strand *strand) {
    return strand->state != STRAND_DROPPED && strand->group == GROUP_USUAL &&
           strand_is_line(tangle, strand) && !point_equal(strand->ends[0], strand->ends[1]);
}

static Strand *strand_of(const Trimming *trimming, uint32_t end) {
    return &trimming->tangle->strands.items[end / 2];
}

static Link *link_of(const Trimming *trimming, uint32_t end) {
    return strand_links(trimming->tangle, strand_of(trimming, end));
}

static Point point_of(const Trimming *trimming, uint32_t end) {
    return link_of(trimming, end)->ends[end % 2];
}

static void file_end(const Trimming *trimming, uint32_t end) {
    uint32_t *first = &trimming->first_end[link_of(trimming, end)->sites[end % 2]];
    trimming->next_end[end] = *first;
    *first = end;
}

/* Along the cover and across it. */
static Point place_on(const CoveringLine *cover, Point p) {
    return point_along(point_sub(p, cover->link->ends[0]), cover->axis);
}

/* The one other end at the same site, or NONE. */
static uint32_t only_neighbour(const Trimming *trimming, uint32_t end) {
    uint32_t neighbour = NONE;
    uint32_t other = trimming->first_end[link_of(trimming, end)->sites[end % 2]];
    for (int n = 0; other != NONE && n < MOST_ENDS_AT_A_SITE;
         n++, other = trimming->next_end[other]) {
        if (other == end || strand_of(trimming, other)->state == STRAND_DROPPED)
            continue;
        if (neighbour != NONE)
            return NONE;
        neighbour = other;
    }
    return neighbour;
}

/* Whether the line is a facet of a curve that only touches the cover, and bends away past `end`. */
static bool grazes(const Trimming *trimming, const CoveringLine *cover, uint32_t end) {
    const double reach = trimming->sites->reach;
    for (int n = 0; n < MOST_FACETS_FOLLOWED; n++) {
        const Point here = point_of(trimming, end);
        const Point place = place_on(cover, here);
        if (fabs(place.y) > reach)
            return true;
        const uint32_t next = only_neighbour(trimming, end);
        if (place.x <= reach || place.x >= cover->length - reach || next == NONE ||
            point_dot(point_unit(point_sub(here, point_of(trimming, end ^ 1U))),
                      point_unit(point_sub(point_of(trimming, next ^ 1U), here))) < GENTLE_TURN)
            return false;
        end = next ^ 1U;
    }
    return false;
}

/* `end` lies on the cover. Returns true if it has moved to another site. */
static bool give_way(const Trimming *trimming, const CoveringLine *cover, uint32_t end) {
    Strand *strand = strand_of(trimming, end);
    Link *link = link_of(trimming, end);
    const double reach = trimming->sites->reach;
    const uint32_t side = end % 2;
    const Point far = place_on(cover, link->ends[!side]);
    const bool forward = far.x > place_on(cover, link->ends[side]).x;
    const uint32_t stop = cover->link->sites[forward];
    const bool covered = link->sites[!side] == stop ||
                         (fabs(far.y) <= reach && far.x >= 0 && far.x <= cover->length);
    const bool overshoots =
        link->sites[side] != stop &&
        point_distance_to_edge_squared(cover->link->ends[forward], link->ends[0], link->ends[1]) <=
            square(reach);
    if (link == cover->link || strand->level > cover->level || !(covered || overshoots) ||
        grazes(trimming, cover, end) || (covered && grazes(trimming, cover, end ^ 1U)))
        return false;
    strand->state = covered ? STRAND_DROPPED : STRAND_TRIMMED;
    if (covered)
        return false;
    link->sites[side] = stop;
    link->ends[side] = strand->ends[side] = trimming->sites->sites.items[stop].at;
    strand->length = point_distance(link->ends[0], link->ends[1]);
    return true;
}

static void clear_site(const Trimming *trimming, const CoveringLine *cover, uint32_t site) {
    uint32_t *slot = &trimming->first_end[site];
    for (int passed = 0; *slot != NONE && passed < MOST_ENDS_AT_A_SITE;) {
        const uint32_t end = *slot;
        if (strand_of(trimming, end)->state == STRAND_DROPPED) {
            *slot = trimming->next_end[end];
        } else if (give_way(trimming, cover, end)) {
            *slot = trimming->next_end[end];
            file_end(trimming, end);
        } else {
            slot = &trimming->next_end[end];
            passed++;
        }
    }
}

static bool clear_under(Trimming *trimming, const Link *link, uint32_t level) {
    if (link->curved || link->sites[0] == link->sites[1])
        return true;
    const Point edge = point_sub(link->ends[1], link->ends[0]);
    const CoveringLine cover = {link, point_unit(edge), point_length(edge), level};
    if (!point_tree_on_edge(&trimming->tree, link->ends, trimming->sites->reach, &trimming->found))
        return false;
    for (size_t i = 0; i < trimming->found.count; i++)
        clear_site(trimming, &cover, trimming->found.items[i]);
    return true;
}

static int compare_turns(const void *a, const void *b) {
    const QueuedStrand *x = a;
    const QueuedStrand *y = b;
    return x->length != y->length ? (x->length > y->length ? -1 : 1)
                                  : (x->strand > y->strand) - (x->strand < y->strand);
}

/* What cannot give way goes first, and then the longest: a shorter line that overlaps it has an end
 * on it. */
static bool clear_all(Trimming *trimming, QueuedStrand *turns) {
    const Tangle *tangle = trimming->tangle;
    for (uint32_t i = 0; i < tangle->strands.count; i++) {
        const Strand *strand = &tangle->strands.items[i];
        turns[i] = (QueuedStrand){gives_way(tangle, strand) ? strand->length : INFINITY, i};
    }
    qsort(turns, tangle->strands.count, sizeof *turns, compare_turns);
    for (size_t i = 0; i < tangle->strands.count; i++) {
        const Strand *strand = &tangle->strands.items[turns[i].strand];
        for (uint32_t n = 0; strand->state != STRAND_DROPPED && n < strand->link_count; n++)
            if (!clear_under(trimming, strand_links(tangle, strand) + n, strand->level))
                return false;
    }
    return true;
}

bool overlaps_trim(Tangle *tangle, const PointSet *sites, Arena *arena) {
    const size_t count = sites->sites.count;
    Trimming trimming = {.tangle = tangle,
                         .sites = sites,
                         .first_end = ARENA_NEW(arena, uint32_t, count),
                         .next_end = ARENA_NEW(arena, uint32_t, 2 * tangle->strands.count)};
    Spot *spots = ARENA_NEW(arena, Spot, count);
    QueuedStrand *turns = ARENA_NEW(arena, QueuedStrand, tangle->strands.count);
    if (!trimming.first_end || !trimming.next_end || !spots || !turns)
        return false;
    for (uint32_t i = 0; i < count; i++) {
        trimming.first_end[i] = NONE;
        spots[i] = (Spot){.at = sites->sites.items[i].at, .id = i};
    }
    bool any = false;
    for (uint32_t end = 0; end < 2 * tangle->strands.count; end++) {
        if (gives_way(tangle, strand_of(&trimming, end))) {
            file_end(&trimming, end);
            any = true;
        }
    }
    const bool ok =
        !any || (point_tree_build(&trimming.tree, spots, count, tangle->links.count, arena) &&
                 clear_all(&trimming, turns));
    ARRAY_FREE(&trimming.found);
    return ok;
}
