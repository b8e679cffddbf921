#include "engine/topology/gaps.h"

#include "engine/topology/pointtree.h"

/* The gaps of an outline that nearly closes, against its length, and against its thickness. The
 * second keeps two lines of a hatching from passing for one. */
#define GAPS_PER_LENGTH 0.1
#define GAP_PER_THICKNESS 0.8
#define NARROW_PER_LENGTH 0.005
/* Ends farther apart than this share of their chains' length do not face each other. */
#define FARTHEST_FACING 0.5
/* If no outline nearly closes, open chains count only among this many times their length of closed
 * ones. Clip art has more open strokes than that. */
#define CLOSED_PER_OPEN 5.0

/* An end is twice its chain's index, plus 1 for the far end. */
typedef struct {
    Seam seam;
    const Stitch *first;
    bool loose[2];      /* no other chain touches that end */
    uint32_t facing[2]; /* the loose end across the gap, or NO_SPOT */
    bool walked;
} Passage;

typedef struct {
    const Tangle *tangle;
    double rounding;
    Arena arena;
    Passage *runs;
    size_t count;
} GapSearch;

/* Chains that follow one another across gaps. */
typedef struct {
    double length, sweep, gaps;
    Gap widest;
    uint32_t link_count;
    bool ring;
} OpenOutline;

static Point point_of(const GapSearch *survey, uint32_t end) {
    return survey->runs[end / 2].seam.ends[end % 2];
}

static uint32_t facing(const GapSearch *survey, uint32_t end) {
    return survey->runs[end / 2].facing[end % 2];
}

static bool is_loose(const GapSearch *survey, uint32_t end) {
    return survey->runs[end / 2].loose[end % 2];
}

static bool list_runs(GapSearch *survey, const Stitch *stitches) {
    const Tangle *tangle = survey->tangle;
    survey->runs = ARENA_NEW(&survey->arena, Passage, tangle->strands.count);
    for (size_t i = 0; survey->runs && i < tangle->strands.count;) {
        const Stitch *first = &stitches[i];
        const Strand *head = &tangle->strands.items[first->strand];
        const Seam seam = seam_measure(tangle, first);
        const bool open = !first->loop && !point_equal(seam.ends[0], seam.ends[1]);
        if (head->state != STRAND_DROPPED && head->group < GROUP_SPURS &&
            seam.length > survey->rounding)
            survey->runs[survey->count++] =
                (Passage){seam, first, {open, open}, {NO_SPOT, NO_SPOT}, false};
        i += seam.stitch_count;
    }
    return survey->runs != NULL;
}

/* Leaves the tree empty if there are none. */
static bool plant_loose_ends(GapSearch *survey, size_t searches, PointTree *tree) {
    Spot *spots = ARENA_NEW(&survey->arena, Spot, 2 * survey->count + 1);
    size_t count = 0;
    for (uint32_t end = 0; spots && end < 2 * survey->count; end++)
        if (is_loose(survey, end))
            spots[count++] = (Spot){.at = point_of(survey, end), .id = end};
    *tree = (PointTree){0};
    return spots && (count == 0 || point_tree_build(tree, spots, count, searches, &survey->arena));
}

static bool touch_ends(const GapSearch *survey, size_t run, PointTree *tree, SpotIds *found) {
    const Tangle *tangle = survey->tangle;
    for (uint32_t s = 0; s < survey->runs[run].seam.stitch_count; s++) {
        const Strand *strand = &tangle->strands.items[survey->runs[run].first[s].strand];
        for (uint32_t n = 0; n < strand->link_count; n++) {
            if (!point_tree_on_edge(tree, strand_links(tangle, strand)[n].ends, survey->rounding,
                                    found))
                return false;
            for (const uint32_t *end = found->items;
                 end != NULL && end < found->items + found->count; end++)
                survey->runs[*end / 2].loose[*end % 2] &= *end / 2 == run;
        }
    }
    return true;
}

/* An end at a branch, or on the side of another chain, leaves no gap. */
static bool find_loose_ends(GapSearch *survey) {
    PointTree tree;
    SpotIds found = {0};
    bool ok = plant_loose_ends(survey, survey->tangle->links.count, &tree);
    for (size_t run = 0; ok && tree.spots && run < survey->count; run++)
        ok = touch_ends(survey, run, &tree, &found);
    ARRAY_FREE(&found);
    return ok;
}

/* Two ends face each other if each is the other's nearest. */
static bool pair_loose_ends(GapSearch *survey) {
    PointTree tree;
    uint32_t *nearest = ARENA_NEW(&survey->arena, uint32_t, 2 * survey->count + 1);
    if (!nearest || !plant_loose_ends(survey, 2 * survey->count, &tree))
        return false;
    for (uint32_t end = 0; end < 2 * survey->count; end++) {
        const Seam *seam = &survey->runs[end / 2].seam;
        const bool comes_round =
            point_distance(seam->ends[0], seam->ends[1]) <= FARTHEST_FACING * seam->length;
        const uint32_t ignored[2] = {end, comes_round ? end : end ^ 1U};
        nearest[end] = is_loose(survey, end)
                           ? point_tree_nearest(&tree, point_of(survey, end), ignored)
                           : NO_SPOT;
    }
    for (uint32_t end = 0; end < 2 * survey->count; end++) {
        const uint32_t other = nearest[end];
        if (other != NO_SPOT && nearest[other] == end &&
            point_distance(point_of(survey, end), point_of(survey, other)) <=
                FARTHEST_FACING *
                    (survey->runs[end / 2].seam.length + survey->runs[other / 2].seam.length))
            survey->runs[end / 2].facing[end % 2] = other;
    }
    return true;
}

static uint32_t outline_start(const GapSearch *survey, uint32_t run) {
    uint32_t start = 2 * run;
    while (facing(survey, start) != NO_SPOT && (facing(survey, start) ^ 1U) != 2 * run)
        start = facing(survey, start) ^ 1U;
    return start;
}

/* Adds the outline's gaps. */
static bool walk_outline(const GapSearch *survey, uint32_t start, OpenOutline *outline,
                         Gaps *gaps) {
    const Point origin = point_of(survey, start);
    *outline = (OpenOutline){.ring = facing(survey, start) != NO_SPOT};
    if (!outline->ring && is_loose(survey, start) &&
        !ARRAY_PUSH(&gaps->places, (Gap){{origin, origin}, 0}))
        return false;
    for (uint32_t end = start; end != NO_SPOT && !survey->runs[end / 2].walked;
         end = facing(survey, end ^ 1U)) {
        Passage *run = &survey->runs[end / 2];
        const uint32_t next = facing(survey, end ^ 1U);
        const Point from = point_of(survey, end ^ 1U);
        const Point to = next == NO_SPOT ? from : point_of(survey, next);
        const Gap gap = {{from, to}, point_distance(from, to)};
        run->walked = true;
        outline->length += run->seam.length;
        outline->link_count += run->seam.link_count;
        outline->sweep +=
            (end % 2 ? -1 : 1) * run->seam.sweep +
            point_cross(point_sub(from, origin), point_sub(to, point_of(survey, end)));
        outline->gaps += gap.width;
        outline->widest = gap.width > outline->widest.width ? gap : outline->widest;
        if (is_loose(survey, end ^ 1U) && !ARRAY_PUSH(&gaps->places, gap))
            return false;
    }
    return true;
}

static bool nearly_closes(const OpenOutline *outline) {
    return outline->ring && outline->gaps <= GAPS_PER_LENGTH * outline->length &&
           outline->widest.width <= GAP_PER_THICKNESS * fabs(outline->sweep) / outline->length;
}

static bool list_gaps(const GapSearch *survey, Gaps *gaps) {
    const size_t places_before = gaps->places.count;
    size_t outlines = 0;
    double closed = 0;
    double open = 0;
    bool any_ajar = false;
    for (uint32_t run = 0; run < survey->count; run++) {
        if (survey->runs[run].walked)
            continue;
        const size_t places = gaps->places.count;
        OpenOutline outline;
        if (!walk_outline(survey, outline_start(survey, run), &outline, gaps))
            return false;
        any_ajar = any_ajar || nearly_closes(&outline);
        if (nearly_closes(&outline) &&
            outline.widest.width <= greater(gaps->narrow, NARROW_PER_LENGTH * outline.length)) {
            gaps->ajar++;
            gaps->widest =
                outline.widest.width > gaps->widest.width ? outline.widest : gaps->widest;
        }
        const bool whole = gaps->places.count == places;
        if (whole ? fabs(outline.sweep) > survey->rounding * outline.length
                  : nearly_closes(&outline))
            closed += outline.length;
        else if (!whole)
            open += outline.length;
        if (nearly_closes(&outline) || (!whole && outline.link_count > 2))
            outlines++;
        else /* a mark or a score line */
            gaps->places.count = places;
    }
    if (closed > (any_ajar ? 1 : CLOSED_PER_OPEN) * open)
        gaps->outlines += outlines;
    else
        gaps->places.count = places_before;
    return true;
}

bool gaps_find(const Tangle *tangle, const Stitch *stitches, double rounding, Gaps *gaps) {
    GapSearch survey = {.tangle = tangle, .rounding = rounding};
    const bool ok = list_runs(&survey, stitches) && find_loose_ends(&survey) &&
                    pair_loose_ends(&survey) && list_gaps(&survey, gaps);
    arena_free(&survey.arena);
    return ok;
}
