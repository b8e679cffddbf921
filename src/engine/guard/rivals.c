#include "engine/guard/rivals.h"

#include "engine/drawing/tolerances.h"
#include "engine/geom/crossing.h"
#include "engine/geom/sweep.h"

#include <stdatomic.h>

enum { LEAF_SEGMENTS = 8 };
/* Boxes part curves cheaply unless these are closely packed. At first each rival may take this many
 * tests for each of its segments, and its share of a few more. Two cubics count for several. */
enum { TESTS_PER_SEGMENT = 100, FEW_TESTS = 10000, TESTS_PER_PAIR = 8 };
/* Once tangles are exempt, all draw on one stock, of about what a sweep would cost. */
enum { POOLED_PER_SEGMENT = 150, SPARE_TESTS = 2000000 };

#define FLATNESS_PER_TOLERANCE 0.05

typedef struct {
    Task task;
    Contest *field;
    Branch all;          /* over the rivals */
    atomic_llong stock;  /* of tests */
    atomic_bool crowded; /* a search by boxes has given up */
} Pass;

/* The search for crossings of one rival. */
typedef struct {
    const Pass *pass;
    const Rival *rival;
    const Rival *other;
    Findings *findings;
    double flatness;
    int64_t tests_left;
    bool ok;
} RivalSearch;

double chain_fine_tolerance(const Chain *chain) {
    const double usual = TOLERANCE_PER_SIZE * chain->shape->size;
    const double own = chain->result.attempt.tolerance;
    return own > 0 ? lesser(own, usual) : usual;
}

static double flatness_of(const Chain *chain) {
    return FLATNESS_PER_TOLERANCE * chain_fine_tolerance(chain);
}

bool chain_is_guarded(const Chain *chain) {
    return chain_is_restored(chain) || chain->shape->has_neighbours;
}

/* The named schemes cross themselves as published, but must not tear a map. */
bool must_not_cross(const Chain *a, const Chain *b, const Settings *settings) {
    if (a->shape == b->shape)
        return chain_is_guarded(a);
    if (!settings->shared_borders || a->shape->space != b->shape->space)
        return false;
    return chain_is_restored(a) || ((chain_is_guarded(a) || chain_is_guarded(b)) &&
                                    (a->shared || chain_is_changed(a) || chain_is_guarded(a)) &&
                                    (b->shared || chain_is_changed(b) || chain_is_guarded(b)));
}

static void note(RivalSearch *search, ChainEdge yielding) {
    if (yielding.chain && !ARRAY_PUSH(&search->findings->to_back_off, yielding))
        search->ok = false;
}

static void report(RivalSearch *search, uint32_t own, uint32_t other, Point where) {
    note(search, edge_behind_crossing((ChainSegment){search->rival->chain, own},
                                      (ChainSegment){search->other->chain, other}, where,
                                      search->flatness));
}

/* Its segments are numbered from 1. */
typedef struct {
    uint32_t first, count;
    Cubic cubics[LEAF_SEGMENTS];
    Box boxes[LEAF_SEGMENTS];
} Leaf;

static bool is_exempt(const Rival *rival, uint32_t segment) {
    return rival->exempt && rival->exempt[segment];
}

static void open_leaf(const Rival *rival, uint32_t number, Leaf *leaf) {
    const Chain *chain = rival->chain;
    leaf->first = 1 + number * LEAF_SEGMENTS;
    leaf->count = (uint32_t)size_min(LEAF_SEGMENTS, chain->result.count - leaf->first);
    for (uint32_t i = 0; i < leaf->count; i++) {
        leaf->cubics[i] = segment_cubic(&chain->result.segments[leaf->first + i]);
        leaf->boxes[i] =
            is_exempt(rival, leaf->first + i) ? box_empty() : cubic_box(&leaf->cubics[i]);
    }
}

/* Holds the segment, and what it has swept over on its way from the input. */
static Box swept_box(const Rival *rival, uint32_t index) {
    const Chain *chain = rival->chain;
    if (is_exempt(rival, index))
        return box_empty();
    const Cubic cubic = segment_cubic(&chain->result.segments[index]);
    Box box = cubic_box(&cubic);
    for (const Segment *end = chain->result.segments + index - 1;
         chain_is_changed(chain) && end <= chain->result.segments + index; end++) {
        if (end->origin.exact)
            continue;
        const Point from = polyline_point(&chain->line, end->origin.vertex);
        const Point to = polyline_point(&chain->line, end->origin.vertex + 1);
        box = box_with(box, point_nearest_on_edge(end->to, from, to));
    }
    return box;
}

static bool exempt_tangled(Rival *rival, Arena *arena) {
    const Course course = chain_course(rival->chain);
    rival->exempt = ARENA_ZEROED(arena, bool, rival->chain->result.count);
    for (ptrdiff_t node = 0; rival->exempt && node < course.count; node++) {
        ptrdiff_t edge = course_earliest(&course, node);
        ptrdiff_t majority = 0;
        do
            majority += rival->tangled[polyline_wrap(course.line, (size_t)edge)] ? 2 : -1;
        while (++edge < course_earliest(&course, node + 1));
        rival->exempt[node + 1] = majority >= 0;
    }
    return rival->exempt != NULL;
}

bool rival_build_tree(Rival *rival, Arena *arena) {
    const uint32_t count = (rival->chain->result.count + LEAF_SEGMENTS - 2) / LEAF_SEGMENTS;
    Box *tree = ARENA_NEW(arena, Box, boxtree_size(count));
    if (!tree || (rival->tangled && !exempt_tangled(rival, arena)))
        return false;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t first = 1 + i * LEAF_SEGMENTS;
        Box box = box_empty();
        for (uint32_t k = first; k < size_min(first + LEAF_SEGMENTS, rival->chain->result.count);
             k++)
            box = box_union(box, swept_box(rival, k));
        tree[count - 1 + i] = box;
    }
    rival->tree = boxtree_build(tree, count);
    return true;
}

static bool may_engulf(const Box *box, const Rival *small) {
    /* A part of a longer stroke cannot be swallowed without a crossing. */
    const bool is_whole = chain_is_of_loop(small->chain) || !small->chain->shape->has_neighbours;
    return box_meets(box, small->tree.box) && is_whole &&
           box_extent(box) >= box_extent(small->tree.box);
}

static void try_engulfing(RivalSearch *search, const Rival *large, uint32_t segment,
                          const Rival *small) {
    const ChainSegment part = {large->chain, segment};
    const Box box = swept_box(large, segment);
    if (part.chain->result.segments[part.segment].kind != SEGMENT_LINE && may_engulf(&box, small))
        note(search, edge_behind_engulfing(part, small->chain, search->flatness));
}

static void search_engulfing(RivalSearch *search, const Rival *large, Branch branch,
                             const Rival *small) {
    if (!may_engulf(branch.box, small))
        return;
    if (branch.count > 1) {
        search_engulfing(search, large, branch_left(branch), small);
        search_engulfing(search, large, branch_right(branch), small);
        return;
    }
    const uint32_t first = 1 + branch.first * LEAF_SEGMENTS;
    for (uint32_t i = first; i < size_min(first + LEAF_SEGMENTS, large->chain->result.count); i++)
        try_engulfing(search, large, i, small);
}

/* Tries one segment of `own` against those of `other`, from number `from` in it on. */
static void try_segment(RivalSearch *search, const Leaf *own, uint32_t index, const Leaf *other,
                        uint32_t from) {
    for (uint32_t i = from; i < other->count; i++) {
        Point where;
        if (!box_meets(&own->boxes[index], &other->boxes[i]))
            continue;
        search->tests_left -= TESTS_PER_PAIR;
        if (cubics_cross(&own->cubics[index], &other->cubics[i], search->flatness, &where))
            report(search, own->first + index, other->first + i, where);
    }
}

static void search_pair(RivalSearch *search, Branch own, Branch other) {
    if (!box_meets(own.box, other.box) || search->tests_left-- < 0)
        return;
    if (own.count > 1 && (other.count == 1 || box_extent(own.box) > box_extent(other.box))) {
        search_pair(search, branch_left(own), other);
        search_pair(search, branch_right(own), other);
    } else if (other.count > 1) {
        search_pair(search, own, branch_left(other));
        search_pair(search, own, branch_right(other));
    } else {
        Leaf leaves[2];
        open_leaf(search->rival, own.first, &leaves[0]);
        leaves[1].count = 0;
        search->tests_left -= LEAF_SEGMENTS;
        for (uint32_t i = 0; i < leaves[0].count; i++) {
            if (!box_meets(&leaves[0].boxes[i], other.box))
                continue;
            if (leaves[1].count == 0)
                open_leaf(search->other, other.first, &leaves[1]);
            try_segment(search, &leaves[0], i, &leaves[1], 0);
        }
    }
}

static void search_self(RivalSearch *search, Branch own) {
    if (own.count > 1) {
        search_self(search, branch_left(own));
        search_self(search, branch_right(own));
        search_pair(search, branch_left(own), branch_right(own));
        return;
    }
    Leaf leaf;
    open_leaf(search->other, own.first, &leaf);
    for (uint32_t i = 0; i < leaf.count; i++) {
        Point where;
        if (search->other->chain->result.segments[leaf.first + i].kind == SEGMENT_CUBIC &&
            cubic_crosses_itself(&leaf.cubics[i], search->flatness, &where))
            report(search, leaf.first + i, leaf.first + i, where);
        try_segment(search, &leaf, i, &leaf, i + 1);
    }
}

static void search_others(RivalSearch *search, Branch others) {
    const Rival *rival = search->rival;
    if (!box_meets(rival->tree.box, others.box) || search->tests_left-- < 0)
        return;
    if (others.count > 1) {
        search_others(search, branch_left(others));
        search_others(search, branch_right(others));
        return;
    }
    const Rival *other = &search->pass->field->rivals.items[others.first];
    /* Of two that are both searching, the smaller takes the pair: it has fewer others to meet. */
    const double margin = box_extent(rival->tree.box) - box_extent(other->tree.box);
    if (other->fresh && (margin > 0 || (margin == 0 && other <= rival)))
        return;
    search->other = other;
    if (!must_not_cross(rival->chain, other->chain, search->pass->field->settings))
        return;
    search_pair(search, rival->tree, other->tree);
    if (chain_is_changed(rival->chain))
        search_engulfing(search, rival, rival->tree, other);
    if (chain_is_changed(other->chain))
        search_engulfing(search, other, other->tree, rival);
}

static bool search_rival(Task *task, size_t index, size_t worker) {
    Pass *pass = (Pass *)task;
    const Rival *rival = &pass->field->rivals.items[index];
    if (!rival->fresh || atomic_load(&pass->crowded))
        return true;
    Contest *field = pass->field;
    const int64_t granted = field->knows_tangles
                                ? atomic_load(&pass->stock)
                                : TESTS_PER_SEGMENT * (int64_t)rival->chain->result.count +
                                      FEW_TESTS / (int64_t)field->rivals.count;
    RivalSearch search = {
        pass, rival, rival, &field->findings[worker], flatness_of(rival->chain), granted, true};
    if (chain_is_guarded(rival->chain))
        search_self(&search, rival->tree);
    search_others(&search, pass->all);
    /* Whether the stock runs out does not depend on the order of the searches. */
    const int64_t used = granted - search.tests_left;
    if (search.tests_left < 0 ||
        (field->knows_tangles && atomic_fetch_sub(&pass->stock, used) < used))
        atomic_store(&pass->crowded, true);
    return search.ok;
}

bool field_search_boxes(Contest *field, size_t workers, bool *crowded) {
    const size_t count = field->rivals.count;
    Box *boxes = malloc(boxtree_size(count) * sizeof *boxes);
    if (!boxes)
        return false;

    int64_t stock = SPARE_TESTS;
    for (size_t i = 0; i < count; i++) {
        const Rival *rival = &field->rivals.items[i];
        boxes[count - 1 + i] = *rival->tree.box;
        stock += POOLED_PER_SEGMENT * (int64_t)rival->chain->result.count;
    }
    Pass pass = {{search_rival}, field, boxtree_build(boxes, (uint32_t)count), stock, false};
    const bool ok = parallel_for(&pass.task, count, workers);
    *crowded = atomic_load(&pass.crowded);
    for (size_t i = 0; *crowded && i < MOST_WORKERS; i++)
        field->findings[i].to_back_off.count = 0;
    free(boxes);
    return ok;
}

typedef struct {
    Sweep sweep;
    Contest *field;
    bool ok;
} Sweeping;

static void meet(Sweep *sweep, const SweptPart *a, const SweptPart *b, const Point *crossing) {
    Sweeping *sweeping = (Sweeping *)sweep;
    Contest *field = sweeping->field;
    const SweptPart *strands[2] = {a, b};
    const Rival *rivals[2] = {&field->rivals.items[a->owner], &field->rivals.items[b->owner]};
    /* As in the search by boxes, the pair is the smaller one's, if that is searching. */
    const int own = !rivals[0]->fresh || (rivals[1]->fresh && box_extent(rivals[1]->tree.box) <
                                                                  box_extent(rivals[0]->tree.box));
    const Rival *rival = rivals[own];
    RivalSearch search = {NULL, rival, rivals[!own], field->findings, strands[own]->flatness,
                          0,    true};
    if (!rival->fresh || !must_not_cross(rival->chain, search.other->chain, field->settings))
        return;
    if (crossing)
        report(&search, strands[own]->number, strands[!own]->number, *crossing);
    for (int i = 0; i < 2 && a->owner != b->owner; i++)
        if (chain_is_changed(rivals[i]->chain))
            try_engulfing(&search, rivals[i], strands[i]->number, rivals[!i]);
    sweeping->ok = sweeping->ok && search.ok;
}

bool field_sweep(Contest *field) {
    Sweeping sweeping = {{.meet = meet}, field, true};
    bool ok = true;
    for (uint32_t m = 0; ok && m < field->rivals.count; m++) {
        const Rival *rival = &field->rivals.items[m];
        for (uint32_t i = 1; ok && i < rival->chain->result.count; i++) {
            const Cubic cubic = segment_cubic(&rival->chain->result.segments[i]);
            ok = is_exempt(rival, i) ||
                 sweep_add(&sweeping.sweep, &cubic, flatness_of(rival->chain), m, i);
        }
    }
    return sweep_run(&sweeping.sweep) && ok && sweeping.ok;
}
