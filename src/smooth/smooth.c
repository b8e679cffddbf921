#include "smooth/smooth.h"

#include "smooth/chain.h"
#include "smooth/chains.h"
#include "smooth/guard.h"
#include "smooth/runs.h"
#include "smooth/scale.h"

typedef struct {
    Task task;
    Workshop *workshops;
    ARRAY_OF(Chain *) chains;
} SmoothChains;

static bool smooth_one_chain(Task *task, size_t index, size_t worker) {
    const SmoothChains *job = (const SmoothChains *)task;
    return chain_smooth(job->chains.items[index], &job->workshops[worker]);
}

static bool smooth_chains(const Drawing *drawing, Workshop *workshops) {
    SmoothChains job = {.task = {smooth_one_chain}, .workshops = workshops};
    bool ok = true;
    for (size_t i = 0; i < drawing->shape_count; i++)
        for (Chain *chain = drawing->shapes[i].chains; ok && chain; chain = chain->next)
            ok = ARRAY_PUSH(&job.chains, chain);
    ok = ok && parallel_for(&job.task, job.chains.count, drawing->settings.workers);
    ARRAY_FREE(&job.chains);
    return ok;
}

bool drawing_smooth(Drawing *drawing, Problem *problem) {
    Workshop *workshops = workshops_open(drawing);
    const bool ok = workshops && runs_find(drawing) && scale_check_limits(drawing, problem) &&
                    chains_make(drawing) && scale_find(drawing, workshops) &&
                    smooth_chains(drawing, workshops) && guard_crossings(drawing, workshops);
    workshops_close(workshops);
    return ok || problem_no_memory(problem);
}

void drawing_free(Drawing *drawing) {
    for (size_t i = 0; i < MOST_WORKERS; i++)
        arena_free(&drawing->arenas[i]);
}
