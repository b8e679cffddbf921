/* The paper's operations, on pairs as the caller has them. */
#include "engine/api/check.h"
#include "engine/api/smooth_paths.h"
#include "engine/drawing/failure.h"
#include "engine/subdivide/normals.h"

#define OPPOSITE (PI - 1e-6)

typedef struct {
    const pns_pair *pairs;
    size_t count;
    bool closed;
} PairLine;

static pns_pair pair_out(Pair pair) {
    return (pns_pair){point_out(pair.at), point_out(point_from_angle(pair.normal))};
}

static double angle_of(pns_point normal) {
    return atan2(normal.y, normal.x);
}

pns_status pns_circle_average(pns_pair a, pns_pair b, double weight, pns_pair *average) {
    const double turn = angle_wrap(angle_of(b.normal) - angle_of(a.normal));
    if (!average || !is_in_range(a.at) || !is_in_range(b.at) || !is_in_range(a.normal) ||
        !is_in_range(b.normal) || !(fabs(weight) <= 1e15) || point_is_zero(point_in(a.normal)) ||
        point_is_zero(point_in(b.normal)) || fabs(turn) > OPPOSITE)
        return PNS_BAD_INPUT;
    *average = pair_out(circle_average((Pair){point_in(a.at), angle_of(a.normal)},
                                       (Pair){point_in(b.at), angle_of(a.normal) + turn}, weight));
    return PNS_OK;
}

/* Zero beyond an open end. */
static Point edge_after(PairLine line, size_t index) {
    return line.closed || index % line.count + 1 < line.count
               ? point_sub(point_in(line.pairs[(index + 1) % line.count].at),
                           point_in(line.pairs[index % line.count].at))
               : (Point){0, 0};
}

static Point naive_normal(PairLine line, size_t index) {
    return normal_between(edge_after(line, index + line.count - 1), edge_after(line, index));
}

/* 1 if most of the given normals are on the side of the naive ones, and else -1. */
static double side_of(PairLine line) {
    double votes = 0;
    for (size_t i = 0; i < line.count; i++) {
        const double agreement = point_dot(point_in(line.pairs[i].normal), naive_normal(line, i));
        votes += (agreement > 0) - (agreement < 0);
    }
    return votes >= 0 ? 1 : -1;
}

static bool check_line(PairLine line, int levels, Rule rule, Answer *answer) {
    if (levels < 0 || rule_makes_cubics(rule))
        return answer_fail(answer, PNS_BAD_OPTIONS,
                           levels < 0 ? "levels is negative" : "options: the scheme has no levels");
    if (!line.pairs || line.count < 2U + line.closed)
        return answer_fail(answer, PNS_BAD_INPUT, "there are fewer than %d pairs", 2 + line.closed);
    if (ldexp((double)line.count - !line.closed, levels) > MOST_POINTS)
        return answer_fail(answer, PNS_TOO_MUCH_WORK, "%d levels would make over %.0f pairs",
                           levels, MOST_POINTS);
    for (size_t i = 0; i < line.count; i++) {
        if (!is_in_range(line.pairs[i].at) || !is_in_range(line.pairs[i].normal))
            return answer_fail(answer, PNS_BAD_INPUT,
                               "pair %zu: a number is not finite, or is beyond 1e15", i);
        if ((line.closed || i + 1 < line.count) && !(point_length(edge_after(line, i)) > 1e-100) &&
            is_in_range(line.pairs[(i + 1) % line.count].at))
            return answer_fail(answer, PNS_BAD_INPUT, "pair %zu: the next is at the same place", i);
    }
    return true;
}

/* A loop is refined as an open run with `margin` more edges at each end. */
static bool fill_run(PairLine line, Rule rule, size_t margin, Pairs *run, Answer *answer) {
    const size_t count = line.count + line.closed + 2 * margin;
    const double side = side_of(line);
    if (!pairs_reserve(run, count))
        return false;
    double normal = 0;
    for (; run->count < count; run->count++) {
        const size_t index = (run->count + margin * (line.count - 1)) % line.count;
        const pns_pair *pair = &line.pairs[index];
        const double own = angle_of(point_is_zero(point_in(pair->normal))
                                        ? point_out(point_scale(naive_normal(line, index), side))
                                        : pair->normal);
        const double turn = rule_is_linear(rule) ? 0 : angle_wrap(own - normal);
        if (run->count > 0 && fabs(turn) > OPPOSITE)
            return answer_fail(answer, PNS_BAD_INPUT,
                               "pair %zu: its normal is opposite to the one before", index);
        normal += turn;
        pairs_set(run, (ptrdiff_t)run->count, (Pair){point_in(pair->at), normal});
    }
    return true;
}

/* Keeps the margins as many steps wide as they were, so that they do not double. */
static void trim_margins(Refinement *run, size_t margin) {
    Pairs *pairs = &run->pairs;
    pairs->count -= 2 * margin;
    for (size_t i = 0; margin > 0 && i < pairs->count; i++)
        pairs_set(pairs, (ptrdiff_t)i, pairs_get(pairs, i + margin));
}

static bool subdivide(PairLine line, int levels, Rule rule, Refinement *run, Answer *answer) {
    const size_t margin = line.closed ? 2 * (rule_reach(rule) + 1) : 0;
    if (!check_line(line, levels, rule, answer) ||
        !fill_run(line, rule, margin, &run->pairs, answer))
        return false;
    for (int level = 0; level < levels; level++) {
        if (!KERNEL(refinement_step)(run, rule))
            return false;
        trim_margins(run, margin);
    }
    const size_t count = line.closed ? line.count << (unsigned)levels : run->pairs.count;
    pns_pair *pairs = ARENA_NEW(&answer->arena, pns_pair, count);
    for (size_t i = 0; pairs && i < count; i++)
        pairs[i] = pair_out(pairs_get(&run->pairs, margin + i));
    for (size_t i = 0; pairs && rule_is_linear(rule) && i < count; i++)
        pairs[i].normal = point_out(naive_normal((PairLine){pairs, count, line.closed}, i));
    answer->result.pairs = pairs;
    answer->result.pair_count = count;
    return pairs != NULL;
}

const pns_result *pns_subdivide(const pns_pair *pairs, size_t count, bool closed, int levels,
                                const pns_options *options) {
    const pns_options own = {
        .scheme = options && options->scheme != PNS_SCHEME_AUTO ? options->scheme : PNS_SCHEME_M4PT,
        .degree = options ? options->degree : 0};
    Answer *answer = answer_new();
    Refinement run = {0};
    const bool ok =
        answer && check_options(&own, answer) &&
        subdivide((PairLine){pairs, count, closed}, levels, rule_of_options(&own), &run, answer);
    refinement_free(&run);
    return answer_finish(answer, ok);
}
