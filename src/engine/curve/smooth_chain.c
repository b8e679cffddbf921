#include "engine/curve/smooth_chain.h"

#include "engine/curve/attempt.h"
#include "engine/curve/refine.h"
#include "engine/drawing/restraints.h"
#include "engine/drawing/tolerances.h"
#include "engine/prepare/copies.h"
#include "engine/promises/promises.h"

#include <string.h>

/* After the gentle rounds, ever more edges round a broken promise go straight back to the input. */
enum { GENTLE_ROUNDS = 4, MOST_ROUNDS = 12 };
enum { FEWEST_STRAYS = 2, EDGES_PER_STRAY = 32 };

/* Where a fit through rounding strays from many edges, they are too coarse for one. */
static bool is_too_coarse(const Chain *chain, const Draft *draft) {
    const Noise *noise = draft->used.noise;
    return noise && noise->kind == NOISE_ROUNDING && !noise->shaky &&
           draft->faults.count >= FEWEST_STRAYS + chain->line.count / EDGES_PER_STRAY;
}

/* Loose arcs swing out beyond a level stretch. Closer ones are fewer than backing off leaves. */
static double closer_for_arcs(const Chain *chain, const Attempt *attempt,
                              const Settings *settings) {
    return settings->emit == EMIT_ARCS && (chain->one_way[0] || chain->one_way[1]) &&
                   settings->tolerance > 0 && !attempt->restraints
               ? lesser(attempt->tolerance, TOLERANCE_PER_SIZE * chain->shape->size / 4)
               : attempt->tolerance;
}

/* Changes the method as a whole where that may do, and otherwise backs off the faulty edges. */
static bool make_stricter(const Chain *chain, const Draft *draft, int round, Buffers *buffers,
                          Attempt *next) {
    *next = draft->used;
    if (round == 0 && is_too_coarse(chain, draft))
        next->noise = NULL;
    else if (round == 0)
        next->tolerance = closer_for_arcs(chain, next, buffers->settings);
    if (next->noise != draft->used.noise || next->tolerance != draft->used.tolerance)
        return true;
    if (attempt_is_designed(chain, next) && chain->denoise > 0 && !next->noise) {
        next->confined = true;
        return true;
    }
    Restraint *restraints = attempt_restrain(next, &chain->line, buffers->results);
    for (uint32_t i = 0; restraints && i < chain->line.count; i++) {
        if (draft->faults.at[i] && round >= GENTLE_ROUNDS)
            restraints_straighten(restraints, &chain->line, i,
                                  ((size_t)1 << (round - GENTLE_ROUNDS)) - 1);
        else if (draft->faults.at[i] && restraints[i] < RESTRAINT_STRAIGHT)
            restraints[i]++;
    }
    return restraints != NULL;
}

/* An edge that is only pulled back takes many arcs, which would cost the line all its others. */
static bool straighten_restrained(const Chain *chain, Buffers *buffers, Attempt *next) {
    Restraint *restraints = attempt_restrain(next, &chain->line, buffers->results);
    for (uint32_t i = 0; restraints && i < chain->line.count; i++)
        restraints[i] = restraints[i] == RESTRAINT_NONE ? RESTRAINT_NONE : RESTRAINT_STRAIGHT;
    return restraints != NULL;
}

static bool has_any_curve(const Segments *segments) {
    for (size_t i = 1; i < segments->count; i++)
        if (segments->items[i].kind != SEGMENT_LINE || !segments->items[i].origin.exact)
            return true;
    return false;
}

/* Dropping the vertices along a straight edge is a change only if they were noise. */
static Outcome outcome_of(const Chain *chain, const Noise *noise, const Segments *segments) {
    return has_any_curve(segments) || (noise && noise_is_visible(noise) &&
                                       segments->count <= polyline_edges(&chain->line))
               ? OUTCOME_CHANGED
               : OUTCOME_SAME;
}

static bool is_idle(const Chain *chain, const Settings *settings) {
    const Rule rule = chain->shape->method.rule;
    return chain->fixed || settings->levels == 0 ||
           (rule.scheme == SCHEME_LLR && rule.degree == 1 && settings->levels == NOT_SET);
}

/* Both leave the outcome pending if they have put no segments in the buffers. */

static bool try_pattern(const Chain *chain, Buffers *buffers, Result *result) {
    const Result *pattern = &chain->copy->pattern->result;
    Faults faults = {0};
    arena_reset(&buffers->stages);
    if (pattern->outcome == OUTCOME_CHANGED
            ? !segments_of_copy(chain, &buffers->segments) ||
                  !promises_check(chain, &pattern->attempt, buffers, &faults)
            : !segments_of_input(chain, buffers))
        return false;
    if (faults.count == 0) {
        result->attempt = pattern->attempt;
        result->outcome = pattern->outcome;
    }
    return true;
}

static bool try_until_kept(const Chain *chain, Buffers *buffers, Result *result) {
    bool straightened = false;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        Draft draft;
        if (!attempt_make(chain, &result->attempt, buffers, &draft))
            return false;
        result->opposite_normals = draft.opposite_normals;
        if (draft.too_many_arcs && draft.used.restraints && !straightened) {
            straightened = true;
            result->attempt.restraints = draft.used.restraints;
            if (!straighten_restrained(chain, buffers, &result->attempt))
                return false;
            continue;
        }
        if (draft.faults.count == 0) {
            result->attempt = draft.used;
            result->outcome = draft.too_many_arcs
                                  ? OUTCOME_TOO_MANY_ARCS
                                  : outcome_of(chain, draft.used.noise, &buffers->segments);
            return !draft.too_many_arcs || segments_of_input(chain, buffers);
        }
        if (!make_stricter(chain, &draft, round, buffers, &result->attempt))
            return false;
    }
    return true;
}

static Segment *room_for_segments(const Chain *chain, size_t count, Buffers *buffers) {
    return chain->shared
               ? ARENA_NEW(buffers->results, Segment, count)
               : arena_take_until(buffers->curves, count, sizeof(Segment), (uintptr_t)chain->shape);
}

bool chain_smooth(Chain *chain, Buffers *buffers) {
    const Segments *segments = &buffers->segments;
    Result result = chain->result;
    const bool idle = is_idle(chain, buffers->settings);
    const bool copies = chain->copy && !chain->circle;
    if (!idle && ((copies && !try_pattern(chain, buffers, &result)) ||
                  (result.outcome == OUTCOME_PENDING && !try_until_kept(chain, buffers, &result))))
        return false;
    /* An owner that is not rewritten keeps every vertex, so its neighbour must too. */
    if ((result.outcome == OUTCOME_PENDING || (chain->shared && result.outcome == OUTCOME_SAME)) &&
        !segments_of_input(chain, buffers))
        return false;
    result.outcome = result.outcome == OUTCOME_PENDING ? OUTCOME_SAME : result.outcome;
    if (segments->count > result.count)
        result.segments = room_for_segments(chain, segments->count, buffers);
    if (!result.segments)
        return false;
    memcpy(result.segments, segments->items, segments->count * sizeof *segments->items);
    result.count = (uint32_t)segments->count;
    const size_t edges = polyline_edges(&chain->line);
    const size_t finished = chain->result.count == 0 && !chain->copy ? edges : 0;
    chain->result = result;
    chain->copy = NULL;
    return watch_pass(buffers->settings->watch, finished, edges);
}
