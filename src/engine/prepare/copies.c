#include "engine/prepare/copies.h"

#include "engine/geom/canonical.h"
#include "engine/geom/congruence.h"

/* Rounding moves each of two vertices by up to 0.71 of its step, and aligning them adds a little.
 */
#define SAME_VERTEX 1.7
/* The share by which arithmetic alone may part two lengths. */
#define SAME_NUMBER 1e-10

/* Lines of one size that are not congruent are rare, so the search among them stops early. */
enum { FEWEST_VERTICES = 4, MOST_MISSES = 16 };

typedef struct {
    Run *run;
    uint32_t count; /* of its vertices */
    uint32_t order;
} Candidate;

typedef struct {
    Run *run;
    size_t order;
    Spread spread;
    Affine from_first; /* of its group */
    bool grouped;
} PossibleCopy;

typedef ARRAY_OF(PossibleCopy *) Group;

/* A chart follows its neighbours, and inferred corners depend on the rest of the shape. */
static bool is_designed(const Shape *shape) {
    const Scheme scheme = shape->method.rule.scheme;
    return scheme != SCHEME_AUTO && scheme != SCHEME_MONOTONE &&
           shape->method.corners != CORNERS_AUTO && !shape->exact_vertices;
}

static bool may_be_copy(const Run *run) {
    const Chain *chain = &run->whole;
    const Polyline *line = &chain->line;
    return run->piece_count == 0 && line->count >= FEWEST_VERTICES &&
           (shape_is_inferred(chain->shape) ||
            (is_designed(chain->shape) && chain->denoise == 0)) &&
           !chain->fixed && !line->normals && point_is_zero(line->lead_in) &&
           point_is_zero(line->lead_out) && !chain->verdict->raster &&
           !noise_is_visible(&chain->verdict->noise);
}

/* Between the vertices of two copies. A named scheme takes no rounding for granted. */
static double reach_of(const PossibleCopy *copy) {
    const Chain *chain = &copy->run->whole;
    return shape_is_inferred(chain->shape) ? SAME_VERTEX * chain->verdict->rounding
                                           : SAME_NUMBER * copy->spread.radius;
}

static int compare_counts(const void *a, const void *b) {
    const Candidate *x = a;
    const Candidate *y = b;
    return x->count != y->count ? (x->count > y->count) - (x->count < y->count)
                                : (x->order > y->order) - (x->order < y->order);
}

static int compare_sizes(const void *a, const void *b) {
    const PossibleCopy *x = a;
    const PossibleCopy *y = b;
    if ((float)x->spread.radius !=
        (float)y->spread.radius) /* so that equal ones keep their order */
        return x->spread.radius > y->spread.radius ? 1 : -1;
    return (x->order > y->order) - (x->order < y->order);
}

static int compare_bulges(const void *a, const void *b) {
    const PossibleCopy *x = *(PossibleCopy *const *)a;
    const PossibleCopy *y = *(PossibleCopy *const *)b;
    const double more = x->run->whole.verdict->bulge - y->run->whole.verdict->bulge;
    return more != 0 ? (more > 0) - (more < 0) : (x->order > y->order) - (x->order < y->order);
}

static bool is_same_number(double a, double b) {
    return fabs(a - b) <= SAME_NUMBER * a;
}

/* Then the curve of either is that of the other, moved. */
static bool is_shifted_design(const Chain *a, const Chain *b, double reach, Congruence *match) {
    *match = (Congruence){
        .motion = affine_translation(point_sub(b->line.vertices->at, a->line.vertices->at))};
    bool same = a->line.closed == b->line.closed &&
                is_same_number(a->shape->size, b->shape->size) &&
                is_same_number(a->result.attempt.tolerance, b->result.attempt.tolerance) &&
                is_same_number(a->verdict->rounding, b->verdict->rounding);
    for (uint32_t i = 0; same && i < a->line.count; i++) {
        const Vertex *own = &a->line.vertices[i];
        const Vertex *like = &b->line.vertices[i];
        same = point_distance_squared(affine_point(&match->motion, own->at), like->at) <=
                   square(reach) &&
               own->hint == like->hint && own->start == like->start &&
               own->pinned == like->pinned && own->touched == like->touched &&
               own->tied == like->tied;
    }
    return same;
}

static bool joins(const PossibleCopy *first, PossibleCopy *other) {
    const Chain *a = &first->run->whole;
    Chain *b = &other->run->whole;
    const double reach = lesser(reach_of(first), reach_of(other));
    Congruence match;
    if (a->keeps_vertices != b->keeps_vertices || a->flattened != b->flattened ||
        !methods_equal(&a->shape->method, &b->shape->method) ||
        !(shape_is_inferred(a->shape)
              ? polylines_congruent(&a->line, first->spread, &b->line, other->spread, reach, &match)
              : is_shifted_design(a, b, reach, &match)))
        return false;
    polyline_reorder(&b->line, match.start, match.reversed);
    other->run->reversed ^= match.reversed;
    other->from_first = match.motion;
    other->grouped = true;
    return true;
}

static bool gather(PossibleCopy *first, const PossibleCopy *end, Group *group) {
    int misses = 0;
    group->count = 0;
    bool ok = ARRAY_PUSH(group, first);
    for (PossibleCopy *c = first + 1; ok && c < end && misses < MOST_MISSES; c++) {
        if (c->spread.radius - first->spread.radius > reach_of(first))
            break;
        if (c->grouped)
            continue;
        if (joins(first, c))
            ok = ARRAY_PUSH(group, c);
        else
            misses++;
    }
    return ok;
}

/* The pattern has the median verdict, and the finest tolerance. */
static bool make_pattern(Group *group, Arena *arena, Chain **patterns) {
    const Polyline *first = &group->items[0]->run->whole.line;
    const size_t count = group->count;
    Vertex *mean = arena_copy(arena, first->vertices, first->count, sizeof *mean);
    Copy *copies = ARENA_NEW(arena, Copy, count);
    ARRAY_SORT(group, compare_bulges);
    Chain *pattern =
        arena_copy(arena, &group->items[(count - 1) / 2]->run->whole, 1, sizeof *pattern);
    if (!mean || !copies || !pattern)
        return false;
    pattern->line.vertices = mean;
    pattern->next = *patterns;
    pattern->one_way[0] = pattern->one_way[1] = false;
    *patterns = pattern;
    for (size_t i = 0; i < count; i++) {
        Chain *chain = &group->items[i]->run->whole;
        const Affine back = affine_inverse(&group->items[i]->from_first);
        for (uint32_t v = 0; v < first->count; v++) {
            const Point off =
                point_sub(affine_point(&back, chain->line.vertices[v].at), first->vertices[v].at);
            mean[v].at = point_step(mean[v].at, off, 1 / (double)count);
            mean[v].start &= chain->line.vertices[v].start;
        }
        if (chain->verdict->kind == pattern->verdict->kind)
            pattern->result.attempt.tolerance =
                lesser(pattern->result.attempt.tolerance, chain->result.attempt.tolerance);
        copies[i] = (Copy){pattern, group->items[i]->from_first};
        chain->copy = &copies[i];
        chain->verdict = pattern->verdict;
    }
    return true;
}

typedef struct {
    Task task;
    Buffers *buffers;
    ARRAY_OF(Candidate) candidates;
    ARRAY_OF(size_t) ends; /* of the ranges of those with equally many vertices */
    Chain *patterns[MOST_WORKERS];
} CopySearch;

static bool search_range(Task *task, size_t index, size_t worker) {
    CopySearch *search = (CopySearch *)task;
    Buffers *buffers = &search->buffers[worker];
    const size_t first = index > 0 ? search->ends.items[index - 1] : 0;
    const size_t count = search->ends.items[index] - first;
    if (count == 1)
        return true;
    arena_reset(&buffers->stages);
    PossibleCopy *all = ARENA_NEW(&buffers->stages, PossibleCopy, count);
    if (!all)
        return false;
    for (size_t i = 0; i < count; i++) {
        Run *run = search->candidates.items[first + i].run;
        all[i] =
            (PossibleCopy){run, i, polyline_spread(&run->whole.line), affine_identity(), false};
    }
    qsort(all, count, sizeof *all, compare_sizes);
    Group group = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = all[i].grouped || (gather(&all[i], all + count, &group) &&
                                (group.count == 1 || make_pattern(&group, &buffers->passing,
                                                                  &search->patterns[worker])));
    ARRAY_FREE(&group);
    return ok;
}

static bool list_candidates(const Drawing *drawing, CopySearch *search) {
    bool ok = true;
    for (const Shape *s = drawing->shapes; s < drawing->shapes + drawing->shape_count; s++)
        for (RunWalk walk = {.shape = s}; ok && run_walk_next(&walk);)
            ok = !may_be_copy(walk.run) ||
                 ARRAY_PUSH(&search->candidates, (Candidate){walk.run, walk.run->whole.line.count,
                                                             (uint32_t)search->candidates.count});
    ARRAY_SORT(&search->candidates, compare_counts);
    const Candidate *all = search->candidates.items;
    for (size_t end = 1; ok && end <= search->candidates.count; end++)
        if (end == search->candidates.count || all[end].count != all[end - 1].count)
            ok = ARRAY_PUSH(&search->ends, end);
    return ok;
}

bool copies_find(const Drawing *drawing, Buffers *buffers, Chain **patterns) {
    CopySearch search = {.task = {search_range}, .buffers = buffers};
    const bool ok = list_candidates(drawing, &search) &&
                    parallel_for(&search.task, search.ends.count, drawing->settings.workers);
    for (size_t i = 0; i < drawing->settings.workers; i++)
        for (*patterns = search.patterns[i]; *patterns;)
            patterns = &(*patterns)->next;
    ARRAY_FREE(&search.candidates);
    ARRAY_FREE(&search.ends);
    return ok;
}

/* Turns and scales the segments after `start`, up to `end`, about the start. An arc stays one. */
static void stretch_to(const Segment *start, Segment *end, Point old_start, Point to) {
    const Point chord = point_sub(end->to, old_start);
    const Point factor =
        point_scale(point_along(point_sub(to, start->to), chord), 1 / point_dot(chord, chord));
    for (Segment *s = end; s > start; s--) {
        Point *points[3] = {&s->out, &s->in, &s->to};
        for (int i = 0; i < 3; i++)
            *points[i] =
                point_add(start->to, point_times(point_sub(*points[i], old_start), factor));
    }
    end->to = to;
}

bool segments_of_copy(const Chain *chain, Segments *segments) {
    const Result *pattern = &chain->copy->pattern->result;
    const Affine *motion = &chain->copy->from_pattern;
    segments->count = 0;
    if (!ARRAY_RESERVE(segments, pattern->count))
        return false;
    const Segment *start = segments->items;
    Point old_start = {0, 0};
    for (const Segment *given = pattern->segments; given < pattern->segments + pattern->count;
         given++) {
        Segment *s = &segments->items[segments->count++];
        *s = *given;
        s->out = affine_point(motion, s->out);
        s->in = affine_point(motion, s->in);
        const Point placed = s->to = affine_point(motion, s->to);
        if (s->mid_arc)
            continue;
        const Point to = s->origin.exact ? polyline_point(&chain->line, s->origin.vertex) : placed;
        if (s > start && s->kind != SEGMENT_CUBIC) {
            stretch_to(start, s, old_start, to);
        } else {
            s->out = point_add(s->out, point_sub(start->to, old_start));
            s->in = point_add(s->in, point_sub(to, placed));
            s->to = to;
        }
        start = s;
        old_start = placed;
    }
    return true;
}
