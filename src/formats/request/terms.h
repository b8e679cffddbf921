/* What messages call the settings: by their options, or as Inkscape's dialog does. */
#ifndef PNSMOOTH_FORMATS_REQUEST_TERMS_H
#define PNSMOOTH_FORMATS_REQUEST_TERMS_H

#include "base/problem.h"
#include "engine/drawing/failure.h"
#include "engine/drawing/settings.h"

typedef enum { AUDIENCE_SHELL, AUDIENCE_DIALOG } Audience;

typedef enum {
    TERM_M4PT,
    TERM_MONOTONE,
    TERM_NO_CORNERS,
    TERM_DEGREE,
    TERM_TOLERANCE,
    TERM_MAX_MOVE,
    TERM_EMIT,
    TERM_DENOISE,
    TERM_DENOISE_AUTO,
    TERM_DENOISE_LENGTH,
    TERM_JOIN,
    TERM_HOLES,
    TERM_SEPARATE,
    TERM_ID,
    TERM_SELECTION,
    TERM_COUNT
} Term;

const char *term_for(Term term, Audience audience);

/* Returns true if there was none, and otherwise sets the problem. */
bool failure_explain(Failure failure, const Settings *settings, Audience audience,
                     Problem *problem);

#endif
