#include "formats/request/terms.h"

#include "engine/subdivide/method.h"

static const char *const terms[TERM_COUNT][2] = {
    [TERM_M4PT] = {"--scheme m4pt", "\"Through the nodes\""},
    [TERM_MONOTONE] = {"--scheme monotone", "\"Chart line\""},
    [TERM_NO_CORNERS] = {"--corners none", "keeping no corners"},
    [TERM_DEGREE] = {"--degree", "the softness"},
    [TERM_TOLERANCE] = {"--tolerance", "the accuracy"},
    [TERM_MAX_MOVE] = {"--max-move", "\"Move by at most\""},
    [TERM_EMIT] = {"--emit", "drawing with arcs or lines"},
    [TERM_DENOISE] = {"--denoise", "removing noise"},
    [TERM_DENOISE_AUTO] = {"--denoise auto", "\"Remove pixel stairs and jitter\""},
    [TERM_DENOISE_LENGTH] = {"--denoise with a length", "\"Or noise of up to\""},
    [TERM_JOIN] = {"--join", "\"Join loose lines\""},
    [TERM_HOLES] = {"--holes", "\"Make circles of coarse holes\""},
    [TERM_SEPARATE] = {"--borders separate", "turning off \"Keep shared borders together\""},
    [TERM_ID] = {"--id", "selecting it by itself"},
    [TERM_SELECTION] = {"--id", "the selection"}};

const char *term_for(Term term, Audience audience) {
    return terms[term][audience];
}

bool failure_explain(Failure failure, const Settings *settings, Audience audience,
                     Problem *problem) {
    switch (failure) {
    case FAILURE_NONE:
        return true;
    case FAILURE_DEGREE:
        return problem_set(problem, 0, "%s is over the limit of %d; choose a lower one",
                           term_for(TERM_DEGREE, audience), HIGHEST_DEGREE);
    case FAILURE_LEVELS:
        return problem_set(
            problem, 0,
            "--levels %d would make more points than the limit of %.0f; choose fewer levels",
            settings->levels, MOST_POINTS);
    case FAILURE_TOLERANCE:
        return problem_set(problem, 0,
                           "%s is so fine that it would make more points than the limit allows; "
                           "choose a larger one",
                           term_for(TERM_TOLERANCE, audience));
    case FAILURE_CANCELLED:
        return problem_set(problem, 0, "cancelled");
    default:
        return problem_no_memory(problem);
    }
}
