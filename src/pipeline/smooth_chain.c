#include "pipeline/smooth_chain.h"

#include "denoise/denoise.h"
#include "pipeline/arc_budget.h"
#include "pipeline/design.h"
#include "pipeline/fillet.h"
#include "pipeline/holes.h"
#include "pipeline/prepare.h"
#include "pipeline/promises.h"
#include "pipeline/refine.h"
#include "restore/restore.h"

#include <string.h>

/* After the gentle rounds, ever more edges round a broken promise go straight back to the input. */
enum { GENTLE_ROUNDS = 4, MOST_ROUNDS = 12 };
enum { FEWEST_STRAYS = 2, EDGES_PER_STRAY = 32 };

/* How far a rounded corner may be from the sharp one, as a share of the --denoise length. */
#define FILLET_REACH 0.7

static Demands demands_of(const Chain *chain, const Settings *settings) {
    const Method *method = &chain->shape->method;
    return (Demands){.method = *method,
                     .chart_axis = chain->chart_axis,
                     .noise = chain->facets->noise,
                     .tolerance = chain->tolerance,
                     .keeps_vertices = chain->keeps_vertices,
                     .keeps_knots = chain->flattened && rule_interpolates(method->rule),
                     .loose_ends = settings->levels != NOT_SET,
                     .restrained = chain->restrained};
}

/* The curve that the vertices are evidence of, with the corners that the method wants. */
static bool follow_input(const Chain *chain, Demands demands, const Context *context,
                         Spline *spline) {
    const Method wanted = demands.method;
    Spline sharp = {0};
    demands.method = (Method){.rule = {SCHEME_AUTO, 0}, .corners = CORNERS_AUTO};
    if ((chain->noise && !denoise(&chain->line, chain->noise, context, &sharp)) ||
        (sharp.edges == 0 && !restore(&chain->line, &demands, context, &sharp)))
        return false;
    *spline = sharp;
    if ((wanted.corners == CORNERS_AUTO && !wanted.overruled) || chain->denoise == 0)
        return true;
    const double angle = wanted.corners == CORNERS_NONE ? PI : wanted.corner_degrees * DEGREE;
    return spline_fillet(&sharp, &chain->line, angle, FILLET_REACH * chain->denoise, context->arena,
                         spline);
}

/* Finds the spline, and the rule that it is to be refined by. */
static bool make_spline(Chain *chain, Buffers *buffers, Spline *spline, Rule *rule) {
    const Context context = {buffers->settings->model, chain->facets, &buffers->stages,
                             buffers->helpers};
    const Demands demands = demands_of(chain, buffers->settings);
    Design designed;
    arena_reset(&buffers->stages);
    *rule = (Rule){SCHEME_AUTO, 0};
    if (chain->circle && !chain->restrained)
        return spline_of_circle(chain->circle, &chain->line, context.arena, spline);
    if (chain->noise || chain->confined || chain->shape->given)
        return follow_input(chain, demands, &context, spline);
    if (demands.method.rule.scheme == SCHEME_AUTO)
        return restore(&chain->line, &demands, &context, spline);
    if (!(demands.method.rule.scheme == SCHEME_MONOTONE ? design_monotone : design)(
            &chain->line, &demands, &context, &designed))
        return false;
    chain->opposite_normals = designed.has_opposite_normals;
    *spline = designed.spline;
    *rule = demands.method.rule;
    return true;
}

/* Whether its method shapes the curve itself, and has not had to give way to the input. */
static bool is_designed(const Chain *chain) {
    const Method *method = &chain->shape->method;
    return (method->rule.scheme != SCHEME_AUTO || method->corners != CORNERS_AUTO) &&
           !chain->confined;
}

/* Leaves `*few` false if no tolerance that the budget allows gives as few arcs as edges. */
static bool make_few_arcs(Chain *chain, const Spline *spline, Rule rule, Buffers *buffers,
                          bool *few) {
    const ArcBudget budget = arc_budget_of(chain, spline);
    chain->tolerance = budget.first;
    for (int round = 1; segments_of_spline(chain, spline, rule, buffers); round++) {
        const size_t count = arcs_count(&buffers->segments);
        *few = count <= polyline_edges(&chain->line);
        if (*few || round == MOST_ROUNDS || chain->tolerance >= budget.loosest)
            return true;
        chain->tolerance = arc_budget_next(&budget, chain->tolerance, (double)count);
    }
    return false;
}

static bool make_few_segments(Chain *chain, Buffers *buffers, bool *few) {
    const Settings *settings = buffers->settings;
    const bool counts = settings->emit == EMIT_ARCS && settings->tolerance == 0 &&
                        chain_is_restored(chain) && !chain->line.normals;
    Spline spline;
    Rule rule;
    if (!make_spline(chain, buffers, &spline, &rule))
        return false;
    if (chain->denoise > 0 && !chain->noise && !chain->restrained && !chain->shape->given &&
        !is_designed(chain) && promises_foresee(chain, &spline))
        return make_few_segments(chain, buffers, few);
    if (!promises_prepare(chain, &spline, &buffers->stages))
        return false;
    return counts ? make_few_arcs(chain, &spline, rule, buffers, few)
                  : segments_of_spline(chain, &spline, rule, buffers);
}

/* A method that shapes the curve itself gives way to the input as a whole first. */
static void back_off(Chain *chain, int round) {
    const bool confines = is_designed(chain) && chain->denoise > 0 && !chain->noise;
    chain->confined |= confines;
    chain->restrained |= !confines;
    for (uint32_t i = 0; i < chain->line.count; i++) {
        Vertex *vertex = &chain->line.vertices[i];
        if (vertex->backs_off && round >= GENTLE_ROUNDS)
            polyline_straighten(&chain->line, i, ((size_t)1 << (round - GENTLE_ROUNDS)) - 1);
        else if (vertex->backs_off && !confines && vertex->restraint < RESTRAINT_STRAIGHT)
            vertex->restraint++;
        vertex->backs_off = false;
    }
}

/* Where the average strays from many edges, they are too coarse to be averaged. */
static bool give_up_averaging(Chain *chain) {
    const Polyline *line = &chain->line;
    size_t strays = 0;
    if (!chain->noise || chain->noise->kind != NOISE_ROUNDING || chain->noise->shaky)
        return false;
    for (uint32_t i = 0; i < line->count; i++)
        strays += line->vertices[i].backs_off;
    if (strays < FEWEST_STRAYS + line->count / EDGES_PER_STRAY)
        return false;
    for (uint32_t i = 0; i < line->count; i++)
        line->vertices[i].backs_off = false;
    chain->noise = NULL;
    return true;
}

/* Loose arcs swing out beyond a level stretch. Closer ones are fewer than backing off leaves. */
static bool tighten_arcs(Chain *chain, const Settings *settings) {
    const double usual = TOLERANCE_PER_SIZE * chain->shape->size / 4;
    if (!chain->as_arcs || !(chain->one_way[0] || chain->one_way[1]) || settings->tolerance == 0 ||
        chain->tolerance <= usual || chain->restrained)
        return false;
    for (uint32_t i = 0; i < chain->line.count; i++)
        chain->line.vertices[i].backs_off = false;
    chain->tolerance = usual;
    return true;
}

static bool has_any_curve(const Segments *segments) {
    for (size_t i = 1; i < segments->count; i++)
        if (segments->items[i].kind != SEGMENT_LINE || !segments->items[i].origin.exact)
            return true;
    return false;
}

/* Dropping the vertices along a straight edge is a change only if they were noise. */
static bool is_changed(const Chain *chain, const Segments *segments) {
    return has_any_curve(segments) || (chain->noise && noise_is_visible(chain->noise) &&
                                       segments->count <= polyline_edges(&chain->line));
}

static bool is_idle(const Chain *chain, const Settings *settings) {
    const Rule rule = chain->shape->method.rule;
    return chain->fixed || settings->levels == 0 ||
           (rule.scheme == SCHEME_LLR && rule.degree == 1 && settings->levels == NOT_SET);
}

bool chain_smooth(Chain *chain, Buffers *buffers) {
    const Segments *segments = &buffers->segments;
    bool kept = false;
    bool few = true;
    for (int round = 0; few && !kept && round < MOST_ROUNDS && !is_idle(chain, buffers->settings);
         round++) {
        if (!make_few_segments(chain, buffers, &few) ||
            (few && !promises_check(chain, buffers, &kept)))
            return false;
        if (!kept &&
            !(round == 0 && (give_up_averaging(chain) || tighten_arcs(chain, buffers->settings))))
            back_off(chain, round);
    }
    chain->needs_more_arcs = !few;
    chain->changed = kept && is_changed(chain, segments);
    /* An owner that is not rewritten keeps every vertex, so its neighbour must too. */
    if ((!kept || (chain->shared && !chain->changed)) && !segments_of_input(chain, buffers))
        return false;
    if (segments->count > chain->segment_count)
        chain->segments = ARENA_NEW(buffers->results, Segment, segments->count);
    if (!chain->segments)
        return false;
    memcpy(chain->segments, segments->items, segments->count * sizeof *segments->items);
    chain->segment_count = (uint32_t)segments->count;
    return true;
}
