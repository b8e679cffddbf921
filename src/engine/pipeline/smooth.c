#include "engine/pipeline/smooth.h"

#include "engine/curve/smooth_chain.h"
#include "engine/drawing/limits.h"
#include "engine/guard/guard.h"
#include "engine/pipeline/sections.h"
#include "engine/prepare/charts.h"
#include "engine/prepare/copies.h"
#include "engine/prepare/holes.h"
#include "engine/prepare/prepare.h"
#include "engine/prepare/runs.h"
#include "engine/prepare/share.h"
#include "engine/prepare/survey.h"
#include "engine/prepare/verdicts.h"

enum { LONG_CHAIN = 8192 };

typedef struct {
    Task task;
    Drawing *drawing;
    Buffers *buffers;
    BorderSearch search;
} FirstLook;

static bool take_first_look(Task *task, size_t index, size_t worker) {
    FirstLook *job = (FirstLook *)task;
    Buffers *buffers = &job->buffers[worker];
    return index == 0 ? borders_seek(job->drawing, &job->search)
                      : survey_shape(job->drawing, &job->drawing->shapes[index - 1], buffers);
}

/* The search for borders takes one thread, and leaves the shapes to the others. */
static bool find_borders_and_noise(Drawing *drawing, Buffers *buffers) {
    FirstLook job = {.task = {take_first_look}, .drawing = drawing, .buffers = buffers};
    const bool ok = parallel_for(&job.task, drawing->shape_count + 1, drawing->settings.workers) &&
                    chains_share(drawing, &job.search, buffers->results);
    border_search_free(&job.search);
    return ok;
}

typedef struct {
    Task task;
    Buffers *buffers;
    ARRAY_OF(Chain *) chains;
} SmoothChains;

static bool smooth_one_chain(Task *task, size_t index, size_t worker) {
    const SmoothChains *job = (const SmoothChains *)task;
    return chain_smooth(job->chains.items[index], &job->buffers[worker]);
}

/* Whether the chain alone would keep one thread busy for longer than the others. */
static bool is_dominant(const Chain *chain, size_t all_edges) {
    return chain->line.count >= LONG_CHAIN && 2 * (size_t)chain->line.count > all_edges;
}

static bool smooth_list(Chain *first, size_t edges, SmoothChains *job) {
    bool ok = true;
    for (Chain *chain = first; ok && chain; chain = chain->next)
        ok = is_dominant(chain, edges) ? chain_smooth(chain, job->buffers)
                                       : ARRAY_PUSH(&job->chains, chain);
    return ok;
}

/* Makes room for the next stage. */
static void end_passage(const Drawing *drawing, Buffers *buffers) {
    for (size_t i = 0; i < drawing->settings.workers; i++) {
        arena_free(&buffers[i].passing);
        arena_trim(&drawing->arenas[i]);
        arena_trim(&drawing->curves[i]);
    }
}

/* The patterns of copies come first. */
static bool smooth_chains(const Drawing *drawing, Chain *patterns, size_t edges, Buffers *buffers) {
    SmoothChains job = {.task = {smooth_one_chain}, .buffers = buffers};
    bool ok = smooth_list(patterns, edges, &job) &&
              parallel_for(&job.task, job.chains.count, drawing->settings.workers);
    job.chains.count = 0;
    buffers->helpers = drawing->settings.workers - 1;
    for (size_t i = 0; ok && i < drawing->shape_count; i++)
        ok = smooth_list(drawing->shapes[i].chains, edges, &job);
    buffers->helpers = 0;
    ok = ok && parallel_for(&job.task, job.chains.count, drawing->settings.workers);
    ARRAY_FREE(&job.chains);
    end_passage(drawing, buffers);
    return ok;
}

static bool judge_lines(Drawing *drawing, Buffers *buffers) {
    const bool ok = survey_lines(drawing, buffers) && verdicts_give(drawing);
    for (size_t i = 0; !drawing->keeps_evidence && i < drawing->shape_count; i++) {
        drawing->shapes[i].facts = NULL;
        drawing->shapes[i].evidence = NULL;
    }
    end_passage(drawing, buffers);
    return ok;
}

static bool run_stages(Drawing *drawing) {
    size_t edges = 0;
    for (size_t i = 0; i < drawing->shape_count; i++)
        edges += drawing->shapes[i].edge_count;
    Buffers *buffers = buffers_open(drawing);
    Chain *patterns = NULL;
    const bool ok = buffers && watch_begin(drawing->settings.watch, edges) &&
                    find_borders_and_noise(drawing, buffers) && judge_lines(drawing, buffers) &&
                    chains_prepare(drawing) && copies_find(drawing, buffers, &patterns) &&
                    holes_find(drawing) && charts_find(drawing, &buffers->stages) &&
                    sections_cut(drawing, buffers) &&
                    smooth_chains(drawing, patterns, edges, buffers) &&
                    guard_crossings(drawing, buffers);
    buffers_close(buffers);
    return ok;
}

Failure drawing_smooth(Drawing *drawing) {
    const Failure refusal = runs_find(drawing) ? limits_check(drawing) : FAILURE_NO_MEMORY;
    if (refusal != FAILURE_NONE || run_stages(drawing))
        return refusal;
    const Watch *watch = drawing->settings.watch;
    return watch && atomic_load(&watch->cancelled) ? FAILURE_CANCELLED : FAILURE_NO_MEMORY;
}

void drawing_drop_curves(Drawing *drawing, size_t end) {
    for (size_t i = 0; i < drawing->settings.workers; i++)
        arena_expire(&drawing->curves[i], (uintptr_t)(drawing->shapes + end));
}

void drawing_free(Drawing *drawing) {
    for (size_t i = 0; i < MOST_WORKERS; i++) {
        arena_free(&drawing->arenas[i]);
        arena_free(&drawing->curves[i]);
    }
}
