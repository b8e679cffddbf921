#include "pipeline/terms.h"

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
    [TERM_JOIN] = {"--join", "\"Join loose lines\""},
    [TERM_HOLES] = {"--holes", "\"Make circles of coarse holes\""},
    [TERM_SEPARATE] = {"--borders separate", "turning off \"Keep shared borders together\""},
    [TERM_ID] = {"--id", "selecting it by itself"},
    [TERM_SELECTION] = {"--id", "the selection"}};

const char *term_for(Term term, Audience audience) {
    return terms[term][audience];
}
