#include "pipeline/guard.h"

#include "pipeline/rivals.h"
#include "pipeline/smooth_chain.h"

/* After the gentle rounds, an edge and ever more of its neighbours go straight back to the input.
 */
enum { GENTLE_ROUNDS = 6, MOST_ROUNDS = 24, EDGES_PER_WORKER = 64 };

typedef struct {
    Task task;
    Buffers *buffers;
    size_t workers;
    Field field;
    Arena trees[MOST_WORKERS];
} Guard;

/* Smooths the rival again if it was backed off, and builds its tree if that is out of date. */
static bool prepare_rival(Task *task, size_t index, size_t worker) {
    Guard *guard = (Guard *)task;
    Rival *rival = &guard->field.rivals.items[index];
    Chain *chain = rival->chain;
    if (rival->tree.box) {
        rival->fresh = chain->backs_off;
        if (!chain->backs_off)
            return true;
        chain->backs_off = false;
        if (!chain_smooth(chain, &guard->buffers[worker]))
            return false;
    }
    return rival_build_tree(rival, &guard->trees[worker]);
}

/* A chain without vertices that holds curves of the input, which cannot yield. */
static Chain *obstacle_of(Shape *shape, const Part *part, Buffers *buffers) {
    Segments *segments = &buffers->segments;
    const Point start =
        affine_point(&shape->to_page, shape->path.points.items[part->first.point - 1]);
    segments->count = 0;
    bool ok = ARRAY_PUSH(segments, (Segment){.to = start});
    for (PathPlace at = part->first; ok && at.verb < part->end.verb;
         at = path_next(&shape->path, at)) {
        Cubic cubics[MOST_CUBICS_PER_VERB];
        const size_t count = path_cubics(&shape->path, at, cubics);
        for (size_t i = 0; ok && i < count; i++)
            ok = ARRAY_PUSH(segments, (Segment){.out = affine_point(&shape->to_page, cubics[i].out),
                                                .in = affine_point(&shape->to_page, cubics[i].in),
                                                .to = affine_point(&shape->to_page, cubics[i].to)});
    }
    const Chain chain = {.shape = shape,
                         .segments = ok ? ARENA_COPY(buffers->results, segments) : NULL,
                         .segment_count = (uint32_t)segments->count,
                         .fixed = true};
    return chain.segments ? arena_copy(buffers->results, &chain, 1, sizeof chain) : NULL;
}

static bool enlist_shape(Guard *guard, Shape *shape) {
    for (Chain *chain = shape->chains; chain; chain = chain->next)
        if (!ARRAY_PUSH(&guard->field.rivals, (Rival){.chain = chain, .fresh = chain->changed}))
            return false;
    for (uint32_t i = 0; shape->has_curves && i < shape->subpath_count; i++) {
        const Subpath *subpath = &shape->subpaths[i];
        for (const Part *part = subpath->parts; part < subpath->parts + subpath->part_count;
             part++) {
            if (part->run)
                continue;
            Chain *obstacle = obstacle_of(shape, part, guard->buffers);
            if (!obstacle || (obstacle->segment_count > 1 &&
                              !ARRAY_PUSH(&guard->field.rivals, (Rival){.chain = obstacle})))
                return false;
        }
    }
    return true;
}

static int compare_rivals(const void *a, const void *b) {
    const Rival *x = a;
    const Rival *y = b;
    return (x->order > y->order) - (x->order < y->order);
}

static void sort_rivals(Guard *guard) {
    Rival *rivals = guard->field.rivals.items;
    Box bounds = box_empty();
    for (size_t i = 0; i < guard->field.rivals.count; i++)
        bounds = box_union(bounds, *rivals[i].tree.box);
    for (size_t i = 0; i < guard->field.rivals.count; i++)
        rivals[i].order = boxtree_order(
            &bounds, point_mix(rivals[i].tree.box->low, rivals[i].tree.box->high, 0.5));
    ARRAY_SORT(&guard->field.rivals, compare_rivals);
}

static bool prepare_rivals(Guard *guard) {
    return parallel_for(&guard->task, guard->field.rivals.count, guard->workers);
}

/* Returns whether that has changed anything. A normal that the user has given stays. */
static bool put_between_corners(const ChainEdge *yielding) {
    bool changed = false;
    for (uint32_t end = 0; end < 2; end++) {
        Vertex *vertex = polyline_vertex(&yielding->chain->line, yielding->edge + end);
        changed |= vertex->hint == HINT_NONE;
        vertex->hint = vertex->hint == HINT_NONE ? HINT_CORNER : vertex->hint;
    }
    yielding->chain->backs_off |= changed;
    return changed;
}

/* Each edge yields one step however often it is found, so the order does not matter. */
static bool back_off(Guard *guard, int round) {
    size_t count = 0;
    for (int pass = 0; pass < 2; pass++) {
        for (Findings *f = guard->field.findings; f < guard->field.findings + MOST_WORKERS; f++) {
            for (size_t i = 0; i < f->to_back_off.count; i++) {
                const ChainEdge *yielding = &f->to_back_off.items[i];
                Vertex *vertex = &yielding->chain->line.vertices[yielding->edge];
                if (yielding->by_corners) {
                    count += put_between_corners(yielding);
                    continue;
                }
                if (pass == 1 && round >= GENTLE_ROUNDS)
                    polyline_straighten(&yielding->chain->line, yielding->edge,
                                        ((size_t)1 << (round - GENTLE_ROUNDS) / 2) - 1);
                else if (pass == 1 && vertex->backs_off)
                    vertex->restraint = chain_is_restored(yielding->chain) || yielding->chain->noise
                                            ? vertex->restraint + 1
                                            : RESTRAINT_STRAIGHT;
                vertex->backs_off = pass == 0;
                count += pass;
                yielding->chain->backs_off = yielding->chain->restrained = true;
            }
            f->to_back_off.count = pass == 0 ? f->to_back_off.count : 0;
        }
    }
    guard->workers = size_min(guard->workers, 1 + count / EDGES_PER_WORKER);
    return count > 0;
}

/* Adds the corners of its chains to what is said of the shape, from which its handles are drawn. */
static bool annotate_corners(Shape *shape, Arena *lasting, Arena *scratch) {
    const Path *path = &shape->path;
    arena_reset(scratch);
    bool *is_corner = ARENA_ZEROED(scratch, bool, path->points.count);
    bool any = false;
    for (const Chain *chain = shape->chains; is_corner && chain; chain = chain->next)
        for (const Vertex *v = chain->line.vertices; v < chain->line.vertices + chain->line.count;
             v++)
            any |= is_corner[v->source] |= v->hint == HINT_CORNER;
    if (!any)
        return is_corner != NULL;
    Annotation *annotations =
        shape->annotations
            ? arena_copy(lasting, shape->annotations, path->verbs.count, sizeof *annotations)
            : ARENA_ZEROED(lasting, Annotation, path->verbs.count);
    for (PathPlace at = {0, 0}; annotations && at.verb < path->verbs.count;
         at = path_next(path, at))
        if (path->verbs.items[at.verb] != VERB_CLOSE && is_corner[path_next(path, at).point - 1])
            annotations[at.verb].hint = HINT_CORNER;
    shape->annotations = annotations;
    return annotations != NULL;
}

static bool has_work(const Drawing *drawing) {
    for (const Shape *s = drawing->shapes; s < drawing->shapes + drawing->shape_count; s++)
        for (const Chain *chain = s->chains; chain; chain = chain->next)
            if (chain->changed && chain_is_guarded(chain))
                return true;
    return false;
}

bool guard_crossings(Drawing *drawing, Buffers *buffers) {
    if (drawing->settings.levels != NOT_SET || !has_work(drawing))
        return true;
    Guard guard = {.task = {prepare_rival},
                   .buffers = buffers,
                   .workers = drawing->settings.workers,
                   .field = {.settings = &drawing->settings}};
    bool ok = true;
    for (size_t i = 0; ok && i < drawing->shape_count; i++)
        ok = enlist_shape(&guard, &drawing->shapes[i]);
    ok = ok && prepare_rivals(&guard);
    if (ok)
        sort_rivals(&guard);
    for (int round = 0; ok && round < MOST_ROUNDS; round++) {
        ok = field_search(&guard.field, guard.workers);
        if (!ok || !back_off(&guard, round))
            break;
        ok = prepare_rivals(&guard);
    }
    for (Shape *s = drawing->shapes; ok && s < drawing->shapes + drawing->shape_count; s++)
        ok = !s->takes_corners || annotate_corners(s, buffers->results, &buffers->stages);
    for (size_t i = 0; i < MOST_WORKERS; i++) {
        ARRAY_FREE(&guard.field.findings[i].to_back_off);
        arena_free(&guard.trees[i]);
    }
    ARRAY_FREE(&guard.field.rivals);

    return ok;
}
