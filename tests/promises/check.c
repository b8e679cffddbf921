#include "promises/check.h"

#include "fuzz/targets.h"

/* As shares of a shape's size: the usual tolerance; the most noise; and the most that can hide
 * under many decimals. */
#define USUAL_TOLERANCE 5e-4
#define MOST_NOISE 5e-3
#define HIDDEN_NOISE 1e-4
/* And the most that the last decimal of a new point is worth, unless --precision says. */
#define COARSEST_DIGIT 1.7e-4

/* Beyond this, only the checks that take no more than n log n steps are made. */
enum { MOST_STEPS = 30000 };

const char *promise_name(Promise promise) {
    static const char *const names[PROMISE_COUNT] = {"never backwards along an edge",
                                                     "within a quarter of the edge",
                                                     "never turns back in x or y",
                                                     "a corner within one step",
                                                     "no new crossing",
                                                     "no crossing between regions, named schemes",
                                                     "within twice the --denoise length",
                                                     "within --max-move",
                                                     "a clean line as without --denoise",
                                                     "monotone",
                                                     "no outline crosses itself under --denoise",
                                                     "a fill stays in its hole"};
    return names[promise];
}

static const Figure *find(const Figures *figures, Slice id) {
    for (size_t i = 0; i < figures->count; i++)
        if (slice_compare(figures->items[i].id, id) == 0)
            return &figures->items[i];
    return NULL;
}

/* With arcs the usual tolerance grows, to at most twice the curve's mean height over the edges. */
static double mean_bulge(const Figure *result, const Figure *given) {
    return 1.5 * steps_distances(&result->steps, &given->steps).mean;
}

static Change change_of(const Figure *given, const Figure *result, const Request *request) {
    const double noise = clamp(given->digit, HIDDEN_NOISE * given->size, MOST_NOISE * given->size);
    const double usual = greater(USUAL_TOLERANCE * given->size, noise);
    const bool grows =
        request->settings.emit == EMIT_ARCS && request->method.rule.scheme == SCHEME_AUTO;
    const double tolerance = request->tolerance.value > 0 ? request->tolerance.value
                             : grows ? greater(usual, 2 * mean_bulge(result, given))
                                     : usual;
    const double digit = request->settings.precision == NOT_SET
                             ? 0
                             : pow(10, -request->settings.precision) * result->unit;
    return (Change){given,
                    result,
                    noise,
                    tolerance,
                    COARSEST_DIGIT * given->size,
                    given->blur + result->blur +
                        digit * (request->settings.emit == EMIT_ARCS ? 3 : 1),
                    slice_compare(given->text, result->text) != 0};
}

static void tally_reach(const Edges *given, const Edges *result, double reach, Promise promise,
                        Tally *tally) {
    tally_note(tally, promise,
               greater(steps_distances(given, result).greatest,
                       steps_distances(result, given).greatest) <= reach);
}

static Edges all_steps(const Figures *figures, double *blur) {
    Edges steps = {0};
    for (const Figure *f = figures->items; f < figures->items + figures->count; f++) {
        *blur = greater(*blur, f->blur);
        for (size_t i = 0; i < f->steps.count; i++)
            REQUIRE(ARRAY_PUSH(&steps, f->steps.items[i]));
    }
    return steps;
}

/* Joining moves lines from one element to another, closes gaps and drops debris. */
static void tally_joined(const Figures *given, const Figures *result, const Request *request,
                         Tally *tally) {
    double blur = 0;
    double size = 0;
    for (size_t i = 0; i < given->count; i++)
        size = greater(size, given->items[i].size);
    Edges before = all_steps(given, &blur);
    Edges after = all_steps(result, &blur);
    if (request->denoise.value > 0)
        tally_note(tally, PROMISE_WITHIN_REACH,
                   steps_distances(&after, &before).greatest <=
                       2 * request->denoise.value + 2 * blur +
                           greater(request->join_reach.value, USUAL_TOLERANCE * size));
    if (request->max_move.value > 0)
        tally_note(tally, PROMISE_MAX_MOVE,
                   steps_distances(&after, &before).greatest <= request->max_move.value + 2 * blur);
    ARRAY_FREE(&before);
    ARRAY_FREE(&after);
}

static void tally_change(const Change *change, const Request *request, Tally *tally) {
    const Scheme scheme = request->method.rule.scheme;
    if (request->denoise.value > 0)
        tally_reach(&change->given->steps, &change->result->steps,
                    2 * request->denoise.value + change->given->blur + change->result->blur,
                    PROMISE_WITHIN_REACH, tally);
    if (request->max_move.value > 0)
        tally_reach(&change->given->steps, &change->result->steps,
                    request->max_move.value + change->given->blur + change->result->blur,
                    PROMISE_MAX_MOVE, tally);
    if (request->settings.refit || change->result->steps.count > MOST_STEPS)
        return;
    REQUIRE(change->given->walks.count == change->result->walks.count);
    if (scheme == SCHEME_AUTO)
        tally_one_way(change, tally);
    /* Rounding the ends of an arc that is kept can move its middle any distance. */
    if (scheme == SCHEME_AUTO && request->denoise.value == 0 &&
        (request->settings.precision == NOT_SET || !slice_find(change->given->text, "A")))
        tally_edges(change, tally);
    if (scheme == SCHEME_MONOTONE && request->denoise.value == 0 && request->max_move.value == 0)
        tally_monotone(change, request, tally);
}

void promises_tally(const Document *before, const Document *after, const Request *request,
                    Tally *tally) {
    Figures given = figures_read(before);
    Figures result = figures_read(after);
    Changes changes = {0};
    size_t steps = 0;
    for (size_t i = 0; !request->joins && i < given.count; i++) {
        const Figure *own = find(&result, given.items[i].id);
        REQUIRE(own != NULL);
        if (!given.items[i].readable || !own->readable)
            continue;
        if (request->settings.refit && given.items[i].walks.count != own->walks.count)
            steps += MOST_STEPS;
        REQUIRE(ARRAY_PUSH(&changes, change_of(&given.items[i], own, request)));
        steps += own->steps.count;
        if (ARRAY_LAST(&changes).changed)
            tally_change(&ARRAY_LAST(&changes), request, tally);
    }
    if (request->joins)
        tally_joined(&given, &result, request, tally);
    else if (steps <= MOST_STEPS && request->settings.levels == NOT_SET &&
             (request->denoise.value != 0 || !request->settings.refit))
        tally_crossings(&changes, request, tally);
    ARRAY_FREE(&changes);
    figures_free(&given);
    figures_free(&result);
}
