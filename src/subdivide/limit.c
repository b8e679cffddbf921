#include "subdivide/limit.h"

enum { BLOCK_EDGES = 24, FEWEST_LEVELS = 2, MOST_LEVELS = 18 };

/* M4Pt stalls at a ratio of about 7 between neighbouring edges, and hooks a little before. */
#define UNEVEN_RATIO 5.0
#define EVEN_RATIO 2.5

bool limit_begin(Limit *limit, Rule rule, const Node *first, const Node *last, bool cyclic) {
    if (!ARRAY_RESERVE(&limit->controls, (size_t)(last - first) + 1))
        return false;
    limit->rule = rule;
    limit->cyclic = cyclic;
    limit->done = limit->controls.count = 0;
    limit->start_tangent = limit->end_tangent = (Point){0, 0};
    double normal = 0;
    for (const Node *k = first; k <= last; k++) {
        limit->controls.items[limit->controls.count++] =
            (Control){{k->at, normal}, k->origin, k->needed ? STOP_NEEDED : STOP_GOOD};
        normal += rule_is_linear(rule) ? 0 : k->bend.leave + k->bend.arrive;
    }
    if (!cyclic && !first->corner)
        limit->start_tangent = point_rotate(first->direction, -first->turn);
    if (!cyclic && !last->corner)
        limit->end_tangent = last->direction;
    return true;
}

/* The length of the arc along an edge, near enough; infinite beyond an open end. */
static double edge_length(const Limit *limit, ptrdiff_t edge) {
    const ptrdiff_t edges = (ptrdiff_t)limit->controls.count - 1;
    if (!limit->cyclic && (edge < 0 || edge >= edges))
        return INFINITY;
    const Control *c = &limit->controls.items[(edge + edges) % edges];
    return point_distance(c[0].pair.at, c[1].pair.at);
}

/* Halves an edge until its pieces grow gently from the lengths `before` and `after` it. */
static bool add_graded(Limit *out, const Control *from, Pair to, double before, double after) {
    const double length = point_distance(from->pair.at, to.at);
    if (length <= EVEN_RATIO * lesser(before, after) || lesser(before, after) < 1e-12 * length)
        return ARRAY_PUSH(&out->controls, *from);
    const Control middle = {circle_middle(from->pair, to), {from->origin.vertex, false}, STOP_NONE};
    return add_graded(out, from, middle.pair, before, INFINITY) &&
           add_graded(out, &middle, to, INFINITY, after);
}

static bool is_uneven(const Limit *limit, ptrdiff_t edge) {
    return edge_length(limit, edge) >
           UNEVEN_RATIO * lesser(edge_length(limit, edge - 1), edge_length(limit, edge + 1));
}

bool limit_even_out(Limit *limit) {
    /* Splitting one edge can leave its other neighbour too long, so go round again. */
    for (int pass = 0; pass < 8; pass++) {
        const ptrdiff_t edges = (ptrdiff_t)limit->controls.count - 1;
        ptrdiff_t first = 0;
        while (first < edges && !is_uneven(limit, first))
            first++;
        if (first == edges)
            break;
        Limit even = {0};
        bool ok = true;
        for (ptrdiff_t i = 0; ok && i < edges; i++) {
            const Control *c = &limit->controls.items[i];
            ok = is_uneven(limit, i) ? add_graded(&even, c, c[1].pair, edge_length(limit, i - 1),
                                                  edge_length(limit, i + 1))
                                     : ARRAY_PUSH(&even.controls, *c);
        }
        ok = ok && ARRAY_PUSH(&even.controls, ARRAY_LAST(&limit->controls));
        ARRAY_FREE(&limit->controls);
        limit->controls = even.controls;
        if (!ok)
            return false;
    }
    return true;
}

/* Some edges being refined, with what is left of the margins around them. */
typedef struct {
    size_t first, edges;
    size_t steps;         /* for each edge */
    size_t before, after; /* steps in the margins */
} Block;

static bool begin_block(Limit *limit, Block *block) {
    const size_t edges = limit->controls.count - 1;
    const size_t reach = rule_reach(limit->rule) + 1;
    const size_t left = edges - limit->done;
    const size_t usual = BLOCK_EDGES + reach;
    *block = (Block){limit->done, left < usual + usual / 2 ? left : usual, 1, reach, reach};
    if (!limit->cyclic) {
        block->before = size_min(reach, block->first);
        block->after = size_min(reach, left - block->edges);
    }
    Pairs *pairs = &limit->run.pairs;
    const size_t count = block->before + block->edges + block->after + 1;
    if (!ARRAY_RESERVE(pairs, count))
        return false;
    const Control *controls = limit->controls.items;
    const double lap_turn = controls[edges].pair.normal - controls[0].pair.normal;
    for (size_t i = 0; i < count; i++) {
        if (limit->cyclic) {
            const size_t index = block->first + i + reach * edges - block->before;
            const size_t laps = index / edges;
            pairs->items[i] = controls[index % edges].pair;
            pairs->items[i].normal += ((double)laps - (double)reach) * lap_turn;
        } else {
            pairs->items[i] = controls[block->first + i - block->before].pair;
        }
    }
    pairs->count = count;
    limit->run.staggered = false;
    limit->done += block->edges;
    return true;
}

/* Refines once, and drops what the margins no longer need. */
static bool deepen(Limit *limit, Block *block) {
    if (!refinement_step(&limit->run, limit->rule))
        return false;
    const size_t keep = 2 * rule_reach(limit->rule) + 2;
    const size_t cut_before = 2 * block->before - size_min(2 * block->before, keep);
    const size_t cut_after = 2 * block->after - size_min(2 * block->after, keep);
    Pairs *pairs = &limit->run.pairs;
    pairs->count -= cut_before + cut_after;
    for (size_t i = 0; cut_before > 0 && i < pairs->count; i++)
        pairs->items[i] = pairs->items[i + cut_before];
    block->steps *= 2;
    block->before = 2 * block->before - cut_before;
    block->after = 2 * block->after - cut_after;
    return true;
}

/* The pairs that belong to the block are those from `before` to this one. */
static size_t block_end(const Limit *limit, const Block *block) {
    const size_t end = block->before + block->edges * block->steps;
    return limit->run.staggered && block->after == 0 ? end + 1 : end;
}

/* Whether every point lies within `height` of the chord between its neighbours, at a mild turn. */
static bool is_flat(const Limit *limit, const Block *block, double height) {
    const Pair *p = limit->run.pairs.items;
    const size_t end = size_min(block_end(limit, block) + 1, limit->run.pairs.count - 1);
    for (size_t i = size_max(block->before, 1); i < end; i++) {
        const Point in = point_sub(p[i].at, p[i - 1].at);
        const Point out = point_sub(p[i + 1].at, p[i].at);
        const Point chord = point_add(in, out);
        const double area = fabs(point_cross(in, out));
        const bool sharp = area >= 0.3 * point_dot(in, out);
        if (sharp ? point_dot(in, in) + point_dot(out, out) > square(height)
                  : square(area) > square(height) * point_dot(chord, chord))
            return false;
    }
    return true;
}

/* Bends the end edge's share of the block so that the curve leaves `end` along `tangent`. */
static void clamp_end(Pair *end, ptrdiff_t way, size_t steps, bool staggered, Point tangent) {
    const Point own = circle_other_tangent(circle_tangent(end->at, end[way].at, end[2 * way].at),
                                           point_sub(end[way].at, end->at));
    const double angle = point_turn(own, point_scale(tangent, (double)way));
    for (size_t i = 1; i < steps; i++) {
        const double u = ((double)i - (staggered ? 0.5 : 0)) / (double)steps;
        Point *at = &end[(ptrdiff_t)i * way].at;
        *at = point_add(end->at, point_rotate(point_sub(*at, end->at), angle * square(1 - u)));
    }
}

static bool add_points(const Limit *limit, const Block *block, Samples *samples) {
    const size_t end = block_end(limit, block);
    const size_t last_edge = limit->controls.count - 1;
    const bool through = rule_interpolates(limit->rule);
    if (!ARRAY_RESERVE(samples, samples->count + end + 1))
        return false;
    for (size_t i = samples->count > 0 ? 1 : 0; block->before + i <= end; i++) {
        const size_t index = size_min(block->first + i / block->steps, last_edge);
        const Control *control = &limit->controls.items[index];
        const bool at_end = !limit->cyclic && ((block->first == 0 && i == 0) ||
                                               (limit_is_done(limit) && block->before + i == end));
        const bool at_control = at_end || (through && i % block->steps == 0);
        samples->items[samples->count++] =
            (Sample){.at = limit->run.pairs.items[block->before + i].at,
                     .origin = {control->origin.vertex, at_control && control->origin.exact},
                     .stop = at_control ? control->stop
                             : through  ? STOP_NONE
                                        : STOP_GOOD};
    }
    return true;
}

/* The refined normals are not the curve's own, so tangents come from the points. */
static Point tangent_at(const Pairs *pairs, size_t i) {
    const Pair *p = pairs->items;
    const size_t middle = size_min(size_max(i, 1), pairs->count - 2);
    const Point tangent = circle_tangent(p[middle - 1].at, p[middle].at, p[middle + 1].at);
    return middle == i ? tangent : circle_other_tangent(tangent, point_sub(p[i].at, p[middle].at));
}

bool limit_sample_block(Limit *limit, double accuracy, Samples *samples) {
    Block block;
    if (!begin_block(limit, &block))
        return false;
    /* MLR's points are still (degree + 1) / 12 of their height away from the limit. */
    const double height =
        rule_interpolates(limit->rule) ? 4 * accuracy : 12 * accuracy / (limit->rule.degree + 1);
    const bool clamps_start = block.first == 0 && !point_is_zero(limit->start_tangent);
    const bool clamps_end = limit_is_done(limit) && !point_is_zero(limit->end_tangent);
    const int fewest = clamps_start || clamps_end ? 2 * FEWEST_LEVELS : FEWEST_LEVELS;
    for (int level = 0; level < MOST_LEVELS; level++) {
        if (level >= fewest && is_flat(limit, &block, height))
            break;
        if (!deepen(limit, &block))
            return false;
    }
    Pairs *pairs = &limit->run.pairs;
    if (clamps_start)
        clamp_end(pairs->items, 1, block.steps, limit->run.staggered, limit->start_tangent);
    if (clamps_end)
        clamp_end(&ARRAY_LAST(pairs), -1, block.steps, limit->run.staggered, limit->end_tangent);
    const size_t first = samples->count;
    if (!add_points(limit, &block, samples))
        return false;
    const size_t end = block_end(limit, &block);
    for (size_t i = first; i < samples->count; i++)
        samples->items[i].tangent = tangent_at(pairs, end - (samples->count - 1 - i));
    if (clamps_start)
        samples->items[0].tangent = limit->start_tangent;
    if (clamps_end)
        ARRAY_LAST(samples).tangent = limit->end_tangent;
    return true;
}

bool limit_level_block(Limit *limit, unsigned levels, Samples *samples) {
    Block block;
    bool ok = begin_block(limit, &block);
    for (unsigned level = 0; ok && level < levels; level++)
        ok = deepen(limit, &block);
    return ok && add_points(limit, &block, samples);
}

void limit_free(Limit *limit) {
    ARRAY_FREE(&limit->controls);
    refinement_free(&limit->run);
}
