/* What messages call the settings: by their options, or as Inkscape's dialog does. */
#ifndef PNSMOOTH_PIPELINE_TERMS_H
#define PNSMOOTH_PIPELINE_TERMS_H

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
    TERM_JOIN,
    TERM_HOLES,
    TERM_SEPARATE,
    TERM_ID,
    TERM_SELECTION,
    TERM_COUNT
} Term;

const char *term_for(Term term, Audience audience);

#endif
