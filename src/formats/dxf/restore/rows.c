#include "formats/dxf/restore/rows.h"

#include "engine/topology/debris.h"
#include "engine/topology/reach.h"

/* Ends that are this share of the block apart differ only by arithmetic. */
#define EXACT 1e-11

/* Most ends meet exactly, two at a time. Those are joined first, which takes little memory. Only
 * what is left open is searched for gaps and debris, with the middle of each row as one piece. */
typedef struct {
    uint32_t first, count;  /* of the exact stitches */
    uint32_t style, entity; /* the first */
    bool loop;
} Bunch;

typedef struct {
    const DxfDocument *document;
    Rows *rows;
    ARRAY_OF(Stitch) exact; /* their `strand` is an entity */
    JoinLimits limits;
    ARRAY_OF(Bunch) bunches;
    ReachSurvey survey;
} Joining;

static Path path_of(const Joining *joining, const Stitch *stitch) {
    return entity_path(joining->document, &joining->document->entities.items[stitch->strand]);
}

static bool add_members(const Joining *joining, const Bunch *bunch, Stitch place,
                        StrandState state) {
    for (uint32_t i = 0; i < bunch->count; i++) {
        const Stitch *own =
            &joining->exact.items[bunch->first + (place.reversed ? bunch->count - 1 - i : i)];
        const bool last = state == STRAND_DROPPED || (place.last && i + 1 == bunch->count);
        if (!ARRAY_PUSH(&joining->rows->members,
                        (Member){own->strand, own->reversed != place.reversed, last,
                                 last && (place.loop || bunch->loop), (uint8_t)state}))
            return false;
    }
    return true;
}

static bool add_bunch(Joining *joining, uint32_t first, uint32_t count, bool loop) {
    if (count == 0)
        return true;
    const uint32_t index = joining->exact.items[first].strand;
    const Entity *entity = &joining->document->entities.items[index];
    const Path path = path_of(joining, &joining->exact.items[first]);
    return ARRAY_PUSH(&joining->bunches, (Bunch){first, count, entity->style, index, loop}) &&
           reach_note(&joining->survey, &path, &(Affine){1, 0, 0, 1, 0, 0}, entity->decimals);
}

static Point end_of(const Joining *joining, size_t stitch, bool far) {
    const Path path = path_of(joining, &joining->exact.items[stitch]);
    return joining->exact.items[stitch].reversed == far ? *path.points.items
                                                        : ARRAY_LAST(&path.points);
}

/* Turns the newest stitch, and a lone one before it, so that it follows on. False if it cannot. */
static bool follow_on(Joining *joining, size_t first, double reach) {
    const Entity *entities = joining->document->entities.items;
    Stitch *stitches = joining->exact.items;
    const size_t last = joining->exact.count - 1;
    if (entities[stitches[last].strand].style != entities[stitches[first].strand].style)
        return false;
    for (int turn = 0; turn < (last == first + 1 ? 4 : 2); turn++) {
        stitches[last].reversed = turn % 2 == 1;
        stitches[first].reversed = last == first + 1 ? turn >= 2 : stitches[first].reversed;
        if (point_distance(end_of(joining, last - 1, true), end_of(joining, last, false)) <= reach)
            return true;
    }
    return false;
}

/* Where outlines touch, only the order of the file tells which edge is whose. Finds the loops among
 * the `open` entities that were written in one go, and takes them from those. */
static bool find_written_loops(Joining *joining, const DxfBlock *block, bool *open, double reach) {
    size_t first = joining->exact.count;
    for (uint32_t i = block->first; i < block->end; i++) {
        if (!open[i - block->first])
            continue;
        if (!ARRAY_PUSH(&joining->exact, (Stitch){.strand = i}))
            return false;
        if (joining->exact.count > first + 1 && !follow_on(joining, first, reach)) {
            joining->exact.items[first] = (Stitch){.strand = i};
            joining->exact.count = first + 1;
        }
        const size_t count = joining->exact.count - first;
        if (count < 3 || point_distance(end_of(joining, first, false),
                                        end_of(joining, first + count - 1, true)) > reach)
            continue;
        if (!add_bunch(joining, (uint32_t)first, (uint32_t)count, true))
            return false;
        for (; first < joining->exact.count; first++)
            open[joining->exact.items[first].strand - block->first] = false;
    }
    return true;
}

static bool add_open_row(Joining *joining, uint32_t first, uint32_t last) {
    return add_bunch(joining, first, 1, false) &&
           (first == last || (add_bunch(joining, first + 1, last - first - 1, false) &&
                              add_bunch(joining, last, 1, false)));
}

static bool sort_exact_rows(Joining *joining, const DxfBlock *block, double reach) {
    const uint32_t count = (uint32_t)joining->exact.count;
    bool *open = calloc(block->end - block->first + (size_t)1, sizeof *open);
    bool ok = open != NULL;
    for (uint32_t first = 0, last = 0; ok && last < count; last++) {
        const Stitch *stitches = joining->exact.items;
        if (!stitches[last].last)
            continue;
        const Bunch row = {.first = first, .count = last + 1 - first, .loop = true};
        const bool closed = stitches[last].loop && row.count > 2;
        ok = !closed || (joining->limits.thorough
                             ? add_bunch(joining, first, row.count, true)
                             : add_members(joining, &row, (Stitch){.last = true}, STRAND_WHOLE));
        for (; first <= last; first++)
            open[stitches[first].strand - block->first] = !closed;
    }
    ok = ok && find_written_loops(joining, block, open, reach);
    for (uint32_t first = 0, last = 0; ok && last < count; last++) {
        const Stitch *stitches = joining->exact.items;
        const bool is_open = open[stitches[last].strand - block->first];
        const bool ends =
            !is_open || stitches[last].last || !open[stitches[last + 1].strand - block->first];
        ok = !is_open || !ends || add_open_row(joining, first, last);
        first = ends ? last + 1 : first;
    }
    free(open);
    return ok;
}

static bool join_exactly(Joining *joining, const DxfBlock *block) {
    const DxfDocument *document = joining->document;
    Strand *strands = malloc((block->end - block->first + (size_t)1) * sizeof *strands);
    Box *bounds = &joining->survey.bounds;
    uint32_t count = 0;
    ARRAY_OF(uint32_t) closed = {0};
    bool ok = strands != NULL;
    for (uint32_t i = block->first; ok && i < block->end; i++) {
        const Entity *entity = &document->entities.items[i];
        const Path path = entity_path(document, entity);
        if (path.verbs.count == 0)
            continue;
        const Strand strand = {.ends = {*path.points.items, ARRAY_LAST(&path.points)},
                               .group = entity->style,
                               .first_link = i};
        *bounds = box_with(box_with(*bounds, strand.ends[0]), strand.ends[1]);
        if (entity->freedom == FREEDOM_FULL && !point_equal(strand.ends[0], strand.ends[1]))
            strands[count++] = strand;
        else if (entity->freedom == FREEDOM_FULL && joining->limits.thorough)
            ok = ARRAY_PUSH(&closed, i);
        else
            ok = ARRAY_PUSH(&joining->rows->members, (Member){.entity = i, .last = true});
    }
    const double reach = EXACT * box_extent(bounds);
    ok = ok && ARRAY_RESERVE(&joining->exact, count + (size_t)1) &&
         (count == 0 || strands_join(strands, count, (Reach){reach, reach}, joining->exact.items));
    for (; ok && joining->exact.count < count; joining->exact.count++) {
        Stitch *stitch = &joining->exact.items[joining->exact.count];
        stitch->strand = strands[stitch->strand].first_link;
    }
    free(strands);
    ok = ok && sort_exact_rows(joining, block, reach);
    for (size_t i = 0; ok && i < closed.count; i++)
        ok = ARRAY_PUSH(&joining->exact, (Stitch){.strand = closed.items[i]}) &&
             add_bunch(joining, (uint32_t)joining->exact.count - 1, 1, false);
    ARRAY_FREE(&closed);
    return ok;
}

/* With all its links, so that a line that repeats one of them is found. */
static bool add_loop(const Joining *joining, const Bunch *bunch, Tangle *tangle) {
    const Point start = end_of(joining, bunch->first, false);
    Path whole = {0};
    bool ok = path_add(&whole, VERB_MOVE, &start);
    for (const Stitch *s = joining->exact.items + bunch->first;
         ok && s < joining->exact.items + bunch->first + bunch->count; s++) {
        const Path path = path_of(joining, s);
        ok = (s->reversed ? path_append_reversed : path_append)(&whole, &path, (PathPlace){1, 1},
                                                                path_end(&path));
    }
    ok = ok && tangle_add(tangle, &whole, &(Affine){1, 0, 0, 1, 0, 0}, (PathPlace){0, 0}, 0);
    path_free(&whole);
    return ok;
}

static bool add_strand(const Joining *joining, const Bunch *bunch, Tangle *tangle) {
    Stitch *first = &joining->exact.items[bunch->first];
    const Path path = path_of(joining, first);
    if (bunch->loop)
        return add_loop(joining, bunch, tangle);
    if (bunch->count == 1) {
        first->reversed = false;
        return tangle_add(tangle, &path, &(Affine){1, 0, 0, 1, 0, 0}, (PathPlace){0, 0}, 0);
    }
    const uint32_t last = bunch->first + bunch->count - 1;
    const uint32_t third = bunch->count / 3;
    const Link link = {.ends = {end_of(joining, bunch->first, false), end_of(joining, last, true)},
                       .inner = {end_of(joining, bunch->first + third, true),
                                 end_of(joining, last - third, false)},
                       .curved = true};
    Strand strand = {.ends = {link.ends[0], link.ends[1]},
                     .first_link = (uint32_t)tangle->links.count,
                     .link_count = 1};
    for (uint32_t i = bunch->first; i <= last; i++)
        strand.length += point_distance(end_of(joining, i, false), end_of(joining, i, true));
    return ARRAY_PUSH(&tangle->links, link) && ARRAY_PUSH(&tangle->strands, strand);
}

static bool join_bunches(const Joining *joining, const Bunch *bunches, size_t count, Reach reach) {
    Tangle tangle = {0};
    Stitch *stitches = calloc(count + 1, sizeof *stitches);
    bool ok = stitches != NULL;
    for (size_t i = 0; ok && i < count; i++)
        ok = add_strand(joining, &bunches[i], &tangle);
    ok = ok && debris_clear(&tangle, reach, (Ink){DOTS_UNSEEN, true}) &&
         strands_join(tangle.strands.items, count, reach, stitches);
    for (size_t i = 0; ok && i < count; i++) {
        const Bunch *bunch = &bunches[stitches[i].strand];
        const Strand *strand = &tangle.strands.items[stitches[i].strand];
        ok = add_members(joining, bunch, stitches[i], strand->state) &&
             (strand->state == STRAND_WHOLE || strand->state == STRAND_DROPPED ||
              ARRAY_PUSH(&joining->rows->remnants, (Remnant){bunch->entity,
                                                             strand->link_count,
                                                             {strand->ends[0], strand->ends[1]}}));
    }
    ARRAY_FREE(&tangle.strands);
    ARRAY_FREE(&tangle.links);
    free(stitches);
    return ok;
}

static int compare_bunches(const void *a, const void *b) {
    const Bunch *x = a;
    const Bunch *y = b;
    return x->style != y->style ? (x->style < y->style ? -1 : 1)
                                : (x->entity > y->entity) - (x->entity < y->entity);
}

static int compare_remnants(const void *a, const void *b) {
    const uint32_t x = ((const Remnant *)a)->entity;
    const uint32_t y = ((const Remnant *)b)->entity;
    return (x > y) - (x < y);
}

bool rows_find(const DxfDocument *document, const DxfBlock *block, JoinLimits limits, Rows *rows) {
    Joining joining = {
        .document = document, .rows = rows, .limits = limits, .survey = new_reach_survey()};
    const size_t before = rows->remnants.count;
    bool ok = join_exactly(&joining, block);
    const Reach reach = reach_settle(&joining.survey, limits.reach, limits.max_move);
    const Bunch *bunches = joining.bunches.items;
    rows->bridged = joining.bunches.count > 0 ? reach.most : 0;
    rows->rounding =
        greater(rows->rounding, joining.bunches.count > 0 && block->is_model ? reach.rounding : 0);
    ARRAY_SORT(&joining.bunches, compare_bunches);
    for (size_t first = 0, end = 0; ok && first < joining.bunches.count; first = end) {
        while (end < joining.bunches.count && bunches[end].style == bunches[first].style)
            end++;
        ok = join_bunches(&joining, bunches + first, end - first, reach);
    }
    if (rows->remnants.count > before) /* those of earlier blocks are earlier entities */
        qsort(rows->remnants.items + before, rows->remnants.count - before, sizeof(Remnant),
              compare_remnants);
    ARRAY_FREE(&joining.exact);
    ARRAY_FREE(&joining.bunches);
    return ok;
}

const Remnant *rows_remnant(const Rows *rows, uint32_t entity) {
    return bsearch(&(Remnant){.entity = entity}, rows->remnants.items, rows->remnants.count,
                   sizeof(Remnant), compare_remnants);
}
