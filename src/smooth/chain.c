#include "smooth/chain.h"

#include "analyze/denoise.h"
#include "refine/hermite.h"
#include "smooth/interpret.h"
#include "smooth/scale.h"

#include <string.h>

/* Shares of the tolerance. Rounding has its own, and flattening to lines gets what is left. */
#define REFINING_SHARE 0.08
#define FITTING_SHARE (1 - REFINING_SHARE - ROUNDING_SHARE)

/* A very long stretch is fitted in parts of about this many samples, to bound the memory. */
enum { MOST_SAMPLES = 1 << 14 };

static bool begin_at(Segments *segments, Point at, Origin origin) {
    return segments->count > 0 || ARRAY_PUSH(segments, segment_line(at, at, origin));
}

static bool add_line(Segments *segments, Point to, Origin origin) {
    const Segment line = segment_line(ARRAY_LAST(segments).to, to, origin);
    return ARRAY_PUSH(segments, line);
}

static Origin origin_of(const Knot *knot) {
    return (Origin){knot->vertex, !knot->added};
}

static bool add_input_edges(const Polyline *line, uint32_t first, uint32_t end,
                            Segments *segments) {
    bool ok = begin_at(segments, polyline_vertex(line, first)->at, (Origin){first, true});
    for (uint32_t i = first + 1; ok && i <= end; i++)
        ok = add_line(segments, polyline_vertex(line, i)->at, (Origin){i, true});
    return ok;
}

/* Turns the samples into segments, and keeps the last to go on from. */
static bool flush_samples(Workshop *shop) {
    Samples *samples = &shop->samples;
    bool ok = begin_at(&shop->segments, samples->items[0].at, samples->items[0].origin);
    if (shop->settings->levels == NOT_SET)
        ok = ok && fit_samples(&shop->fitter, samples, &shop->segments);
    for (size_t i = 1; ok && shop->settings->levels != NOT_SET && i < samples->count; i++)
        ok = add_line(&shop->segments, samples->items[i].at, samples->items[i].origin);
    samples->items[0] = ARRAY_LAST(samples);
    samples->count = 1;
    return ok;
}

static double accuracy_of(const Workshop *shop) {
    return shop->fitter.tolerance * (REFINING_SHARE / FITTING_SHARE);
}

static bool add_restored(const Knot *first, const Knot *last, Workshop *shop) {
    /* A fit needs more samples than it has unknowns, and arcs follow less well than cubics. */
    const bool arcs = shop->fitter.mode == FIT_ARCS;
    const int levels = last - first < 3 || shop->fitter.mode != FIT_CUBICS ? 2 : 1;
    for (const Knot *k = first; k < last; k++) {
        const double uneven = k->length * fabs(k->leave - k->arrive) / accuracy_of(shop);
        const int for_arcs = arcs ? (int)clamp(ceil(log2(uneven * 0.007 + 1) / 3), 0, 12) : 0;
        if (!hermite_sample_edge(k, for_arcs > levels ? for_arcs : levels, accuracy_of(shop),
                                 &shop->samples) ||
            ((k + 1 == last || shop->samples.count > MOST_SAMPLES) && !flush_samples(shop)))
            return false;
    }
    return true;
}

static bool add_subdivided(Rule rule, const Knot *first, const Knot *last, bool cyclic,
                           Workshop *shop) {
    Limit *limit = &shop->limit;
    const int levels = shop->settings->levels;
    bool ok = limit_begin(limit, rule, first, last, cyclic) &&
              (rule.scheme != SCHEME_M4PT || levels != NOT_SET || limit_even_out(limit));
    Sample start = {0};
    while (ok && !limit_is_done(limit)) {
        const bool first_block = limit->done == 0;
        ok = levels == NOT_SET ? limit_sample_block(limit, accuracy_of(shop), &shop->samples)
                               : limit_level_block(limit, (unsigned)levels, &shop->samples);
        if (ok && first_block)
            start = shop->samples.items[0];
        if (ok && cyclic && limit_is_done(limit)) { /* blocks of unlike depth must still close up */
            ARRAY_LAST(&shop->samples).at = start.at;
            ARRAY_LAST(&shop->samples).tangent = start.tangent;
        }
        const bool may_flush =
            shop->samples.count > MOST_SAMPLES && shop->fitter.mode != FIT_ONE_CUBIC_EACH;
        if (ok && (limit_is_done(limit) || may_flush))
            ok = flush_samples(shop);
    }
    return ok;
}

static bool add_stretch(Chain *chain, const Knot *first, const Knot *last, bool cyclic,
                        Workshop *shop) {
    const Rule rule = chain->shape->method.rule;
    if (first->straight && first->restraint == RESTRAINT_STRAIGHT && !first->added && !last->added)
        return add_input_edges(&chain->line, first->vertex, last->vertex, &shop->segments);
    if (first->straight)
        return begin_at(&shop->segments, first->at, origin_of(first)) &&
               add_line(&shop->segments, last->at, origin_of(last));
    const bool one_arc_each = rule.scheme == SCHEME_MLR && rule.degree == 1;
    shop->samples.count = 0;
    if (rule.scheme == SCHEME_AUTO || (one_arc_each && shop->settings->levels == NOT_SET))
        return add_restored(first, last, shop);
    return add_subdivided(rule, first, last, cyclic, shop);
}

static bool is_break(const Knot *knot) {
    return knot->corner || knot->straight || knot[-1].straight;
}

static bool add_stretches(Chain *chain, Workshop *shop) {
    Knots *knots = &shop->knots;
    ptrdiff_t start = 0;
    while (start < knots->count && !is_break(&knots->at[start]))
        start++;
    const bool cyclic = knots->closed && start == knots->count;
    if (knots->closed)
        knots_rotate(knots, cyclic ? 0 : start, chain->line.count);
    const Knot *end = knots->at + knots_edges(knots);
    for (const Knot *first = knots->at, *k = first + 1; k <= end; k++) {
        if (k < end && !is_break(k))
            continue;
        if (!add_stretch(chain, first, k, cyclic, shop))
            return false;
        first = k;
    }
    return true;
}

static bool has_any_curve(const Segments *segments) {
    for (size_t i = 1; i < segments->count; i++)
        if (segments->items[i].kind != SEGMENT_LINE || !segments->items[i].origin.exact)
            return true;
    return false;
}

static bool denoise(Chain *chain, const Workshop *shop) {
    Polyline sparse = {0};
    if (!denoise_polyline(&chain->line, shop->settings->denoise, shop->arena, &sparse))
        return false;
    if (sparse.count == 0)
        return true;
    chain->noisy = arena_copy(shop->arena, &chain->line, 1, sizeof chain->line);
    chain->line = sparse;
    /* Corners and straight edges that denoising found count only where they were asked for. */
    for (Vertex *v = sparse.vertices;
         chain->shape->method.corners != CORNERS_AUTO && v < sparse.vertices + sparse.count; v++) {
        v->straight = false;
        v->hint = v->hint == HINT_CORNER && !v->pinned ? HINT_NONE : v->hint;
    }
    return chain->noisy != NULL;
}

static bool add_smoothed(Chain *chain, Workshop *shop) {
    const Settings *settings = shop->settings;
    shop->fitter.mode = chain->keeps_vertices         ? FIT_ONE_CUBIC_EACH
                        : settings->emit == EMIT_ARCS ? FIT_ARCS
                                                      : FIT_CUBICS;
    shop->fitter.tolerance = FITTING_SHARE * chain->tolerance * (chain->flattened ? 0.25 : 1);
    if (settings->denoise > 0 && !chain->restrained && !chain->keeps_vertices &&
        !denoise(chain, shop))
        return false;
    return chain_interpret(chain, shop) && add_stretches(chain, shop);
}

bool chain_smooth(Chain *chain, Workshop *shop) {
    Segments *segments = &shop->segments;
    const Rule rule = chain->shape->method.rule;
    const bool idle =
        chain->fixed || shop->settings->levels == 0 ||
        (rule.scheme == SCHEME_LLR && rule.degree == 1 && shop->settings->levels == NOT_SET);
    segments->count = 0;
    if (!idle && !add_smoothed(chain, shop))
        return false;
    chain->changed = chain->noisy || has_any_curve(segments);
    /* An owner that is not rewritten keeps every vertex, so its neighbour must too. */
    if (idle || (chain->shared && !chain->changed)) {
        segments->count = 0;
        if (!add_input_edges(&chain->line, 0, polyline_edges(&chain->line), segments))
            return false;
    }
    if (segments->count > chain->segment_count)
        chain->segments = ARENA_NEW(shop->arena, Segment, segments->count);
    if (!chain->segments)
        return false;
    memcpy(chain->segments, segments->items, segments->count * sizeof *segments->items);
    chain->segment_count = (uint32_t)segments->count;
    return true;
}
