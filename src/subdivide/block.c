#include "subdivide/block.h"

#include <string.h>

/* Rough stretches with fewer smooth steps than GAP between them are refined as one. */
enum { BLOCK_EDGES = 48, FEWEST_LEVELS = 2, CLAMPED_LEVELS = 4, GAP = 4 };

/* A cubic between two samples is off by about a tenth of the change in their heights. */
#define HEIGHT_CHANGE 6.0
/* The tangent of the turn from which a point is sharp. */
#define SHARP 0.3

/* Some steps of one level, with the margins round them. */
typedef struct {
    Refinement *run;
    unsigned level;
    size_t first, count;  /* among all the steps of that level */
    size_t before, after; /* steps in the margins */
} Block;

typedef struct {
    Limit *limit;
    double accuracy;
    bool clamps[2]; /* the block has the start, or the end, and that has a given tangent */
    Samples *samples;
} Sampling;

/* Whether points of that rule can be moved to where further levels would take them. */
static bool is_extrapolated(Rule rule) {
    return !rule_interpolates(rule) && rule.degree % 2 == 1;
}

/* Otherwise its points depend on their level, which must then be the same all over a block. */
static bool gives_limits(Rule rule) {
    return rule_interpolates(rule) || is_extrapolated(rule);
}

static bool begin_block(Limit *limit, Block *block) {
    const size_t edges = limit->controls.count - 1;
    const size_t reach = rule_reach(limit->rule) + 1;
    const size_t left = limit->end - limit->done;
    const bool even = !gives_limits(limit->rule) || !point_is_zero(limit->start_tangent) ||
                      !point_is_zero(limit->end_tangent);
    const size_t usual = (even ? BLOCK_EDGES / 2 : BLOCK_EDGES) + reach;
    *block =
        (Block){limit->runs, 0, limit->done, left < usual + usual / 2 ? left : usual, reach, reach};
    if (!limit->cyclic) {
        block->before = size_min(reach, block->first);
        block->after = size_min(reach, edges - block->first - block->count);
    }
    Pairs *pairs = &block->run->pairs;
    const size_t count = block->before + block->count + block->after + 1;
    if (!ARRAY_RESERVE(pairs, count))
        return false;
    const Control *controls = limit->controls.items;
    const double lap_turn = controls[edges].pair.normal - controls[0].pair.normal;
    const size_t start = block->first + (limit->cyclic ? reach * edges : 0) - block->before;
    size_t index = limit->cyclic ? start % edges : start;
    double laps = limit->cyclic ? (double)((ptrdiff_t)(start / edges) - (ptrdiff_t)reach) : 0;
    for (size_t i = 0; i < count; i++, index++) {
        if (limit->cyclic && index == edges) {
            index = 0;
            laps++;
        }
        pairs->items[i] = controls[index].pair;
        pairs->items[i].normal += laps * lap_turn;
    }
    pairs->count = count;
    block->run->staggered = false;
    limit->done += block->count;
    return true;
}

/* The steps from `first` to `end` of the block, one level deeper, in `run`. That may be its own. */
static bool deepen(Rule rule, Block block, size_t first, size_t end, Refinement *run,
                   Block *deeper) {
    const bool staggered = block.run->staggered;
    const size_t margin = (rule_reach(rule) + 1) * (staggered ? 2 : 1);
    const size_t before = size_min(margin, block.before + first);
    const size_t after = size_min(margin, block.count - end + block.after);
    const size_t count = before + end - first + after + 1 + staggered;
    if (!ARRAY_RESERVE(&run->pairs, count))
        return false;
    memmove(run->pairs.items, block.run->pairs.items + block.before + first - before,
            count * sizeof(Pair));
    run->pairs.count = count;
    run->staggered = staggered;
    *deeper = (Block){run,        block.level + 1, 2 * (block.first + first), 2 * (end - first),
                      2 * before, 2 * after};
    return refinement_step(run, rule);
}

typedef struct {
    double height; /* beside the chord between its neighbours; no number if it is too sharp */
    double doubt;  /* the part of it that a circle cannot be trusted for, as its steps differ */
} Bulge;

/* An end has none, so the step there is refined until it is flat. */
static inline Bulge bulge_at(const Pairs *pairs, size_t index, double accuracy) {
    if (index == 0 || index + 1 == pairs->count)
        return (Bulge){0, 0};
    const Pair *p = pairs->items + index;
    const Point in = point_sub(p->at, p[-1].at);
    const Point out = point_sub(p[1].at, p->at);
    const double area = point_cross(in, out);
    const double both = point_dot(in, in) + point_dot(out, out);
    if (fabs(area) >= SHARP * point_dot(in, out))
        return (Bulge){both > square(4 * accuracy) ? NAN : 0, 0};
    const double share = area / (point_length(point_add(in, out)) * both);
    return (Bulge){share * both, fabs(share * (point_dot(in, in) - point_dot(out, out)))};
}

/* The index among the pairs at which step `end` of the block begins. */
static size_t pair_index(const Block *block, size_t end) {
    return block->before + end +
           (block->run->staggered && end == block->count && block->after == 0);
}

/* The first step from `from` on that is too rough to be fitted, or else `end`. */
static size_t next_rough(const Sampling *sampling, const Block *block, size_t from, size_t end) {
    const Rule rule = sampling->limit->rule;
    const double softness = rule_interpolates(rule) ? 1 : (rule.degree + 1) / 4.0;
    /* MLR's points are still a third of `softness` times their height away from the limit. */
    const double low = rule_interpolates(rule) ? 0 : 3 * sampling->accuracy / softness;
    const double change =
        gives_limits(rule) ? HEIGHT_CHANGE * sampling->accuracy / square(softness) : 0;
    const Pairs *pairs = &block->run->pairs;
    Bulge own = bulge_at(pairs, block->before + from, sampling->accuracy);
    for (; from < end; from++) {
        const Bulge next = bulge_at(pairs, pair_index(block, from + 1), sampling->accuracy);
        if (!(fabs(next.height - own.height) + own.doubt + next.doubt <= change ||
              (fabs(next.height) <= low && fabs(own.height) <= low)))
            break;
        own = next;
    }
    return from;
}

/* Bends the end edge's share of the block so that the curve leaves `end` along `tangent`. */
static void clamp_end(Pair *end, ptrdiff_t way, const Block *block, Point tangent) {
    const size_t steps = (size_t)1 << block->level;
    const Point own = circle_other_tangent(circle_tangent(end->at, end[way].at, end[2 * way].at),
                                           point_sub(end[way].at, end->at));
    const double angle = point_turn(own, point_scale(tangent, (double)way));
    for (size_t i = 1; i < steps; i++) {
        const double u = ((double)i - (block->run->staggered ? 0.5 : 0)) / (double)steps;
        Point *at = &end[(ptrdiff_t)i * way].at;
        *at = point_add(end->at, point_rotate(point_sub(*at, end->at), angle * square(1 - u)));
    }
}

/* Puts the limits of the pairs from `first` to `last` among the spare ones, which it returns. One
 * more round of smoothing shows the way, and the remaining levels add up as for a B-spline. */
static Pair *extrapolate(Rule rule, const Refinement *run, size_t first, size_t last) {
    const Pair *p = run->pairs.items;
    Pair *limits = run->spare.items;
    limits[first] = p[first];
    limits[last] = p[last];
    first = size_max(first, 1);
    Pair before = circle_middle(p[first - 1], p[first]);
    for (size_t i = first; i <= last && i + 1 < run->pairs.count; i++) {
        const Pair after = circle_middle(p[i], p[i + 1]);
        limits[i].at = point_mix(p[i].at, circle_middle(before, after).at, (rule.degree + 1) / 6.0);
        before = after;
    }
    return limits;
}

/* Adds the ends of the steps from `first` to `end`, and their start if there is no sample yet. */
static bool add_points(const Limit *limit, const Block *block, const Pair *pairs, size_t first,
                       size_t end, Samples *samples) {
    const size_t last = pair_index(block, end) - block->before;
    const size_t edges = limit->controls.count - 1;
    const size_t within_edge = ((size_t)1 << block->level) - 1;
    const size_t last_step = (edges << block->level) + block->run->staggered;
    const bool through = rule_interpolates(limit->rule);
    if (!ARRAY_RESERVE(samples, samples->count + last - first + 1))
        return false;
    Sample *sample = samples->items + samples->count;
    for (size_t i = first + (samples->count > 0); i <= last; i++) {
        const size_t step = block->first + i;
        const Control *control = &limit->controls.items[size_min(step >> block->level, edges)];
        const bool at_control = (!limit->cyclic && (step == 0 || step == last_step)) ||
                                (through && (step & within_edge) == 0);
        *sample++ =
            (Sample){.at = pairs[block->before + i].at,
                     .origin = {control->origin.vertex, at_control && control->origin.exact},
                     .stop = at_control ? control->stop
                             : through  ? STOP_NONE
                                        : STOP_GOOD};
    }
    samples->count = (size_t)(sample - samples->items);
    return true;
}

/* The refined normals are not the curve's own, so tangents come from the points. */
static Point tangent_at(const Pair *p, size_t count, size_t i) {
    const size_t middle = size_min(size_max(i, 1), count - 2);
    const Point tangent = circle_tangent(p[middle - 1].at, p[middle].at, p[middle + 1].at);
    return middle == i ? tangent : circle_other_tangent(tangent, point_sub(p[i].at, p[middle].at));
}

static bool add_samples(const Sampling *sampling, const Block *block, size_t first, size_t end) {
    const Limit *limit = sampling->limit;
    Samples *samples = sampling->samples;
    const size_t count = block->run->pairs.count;
    const size_t start = block->before + first;
    const size_t last = pair_index(block, end);
    Pair *pairs = is_extrapolated(limit->rule)
                      ? extrapolate(limit->rule, block->run, start - size_min(start, 2),
                                    size_min(last + 2, count - 1))
                      : block->run->pairs.items;
    if (sampling->clamps[0])
        clamp_end(pairs, 1, block, limit->start_tangent);
    if (sampling->clamps[1])
        clamp_end(pairs + count - 1, -1, block, limit->end_tangent);
    const size_t known = samples->count;
    if (!add_points(limit, block, pairs, first, end, samples))
        return false;
    for (size_t i = known; i < samples->count; i++)
        samples->items[i].tangent = tangent_at(pairs, count, last - (samples->count - 1 - i));
    if (sampling->clamps[0])
        samples->items[0].tangent = limit->start_tangent;
    if (sampling->clamps[1])
        ARRAY_LAST(samples).tangent = limit->end_tangent;
    return true;
}

/* Takes the smooth stretches as they are, and refines the rough ones, in the next run. */
static bool sample(const Sampling *sampling, const Block *block) {
    bool ok = true;
    for (size_t first = 0, end = 0; ok && first < block->count; first = end) {
        const size_t rough = block->level < DEEPEST_LEVEL
                                 ? next_rough(sampling, block, first, block->count)
                                 : block->count;
        end = rough;
        for (size_t next = rough; next < size_min(end + GAP, block->count);
             next = next_rough(sampling, block, end, size_min(end + GAP, block->count)))
            end = size_min(next + GAP / 2, block->count);
        Block deeper;
        ok = (rough == first || add_samples(sampling, block, first, rough)) &&
             (end == rough ||
              (deepen(sampling->limit->rule, *block, rough, end, block->run + 1, &deeper) &&
               sample(sampling, &deeper)));
    }
    return ok;
}

static bool deepen_whole(const Limit *limit, Block *block, unsigned levels) {
    bool ok = true;
    while (ok && block->level < levels)
        ok = deepen(limit->rule, *block, 0, block->count, block->run, block);
    return ok;
}

bool block_add_samples(Limit *limit, double accuracy, Samples *samples) {
    Block block;
    if (!begin_block(limit, &block))
        return false;
    const Sampling sampling = {
        limit,
        accuracy,
        {block.first == 0 && !point_is_zero(limit->start_tangent),
         limit->done + 1 == limit->controls.count && !point_is_zero(limit->end_tangent)},
        samples};
    const bool clamps = sampling.clamps[0] || sampling.clamps[1];
    if (!clamps && gives_limits(limit->rule))
        return deepen_whole(limit, &block, FEWEST_LEVELS) && sample(&sampling, &block);
    /* An end edge is bent as a whole, so there too all points must be of one level. */
    bool ok = deepen_whole(limit, &block, clamps ? CLAMPED_LEVELS : FEWEST_LEVELS);
    while (ok && block.level < DEEPEST_LEVEL &&
           next_rough(&sampling, &block, 0, block.count) < block.count)
        ok = deepen_whole(limit, &block, block.level + 1);
    return ok && add_samples(&sampling, &block, 0, block.count);
}

bool block_add_level(Limit *limit, unsigned levels, Samples *samples) {
    Block block;
    return begin_block(limit, &block) && deepen_whole(limit, &block, levels) &&
           add_points(limit, &block, block.run->pairs.items, 0, block.count, samples);
}
