/* Checks every row of docs/promises.md on a document and its result, with none of the code that
 * keeps them. */
#ifndef PNSMOOTH_TESTS_PROMISES_CHECK_H
#define PNSMOOTH_TESTS_PROMISES_CHECK_H

#include "formats/request/request.h"
#include "promises/figure.h"

typedef enum {
    PROMISE_FORWARD,
    PROMISE_NEAR_EDGE,
    PROMISE_ONE_WAY,
    PROMISE_CORNER_NEAR,
    PROMISE_NO_CROSSING,
    PROMISE_NO_TEAR, /* the same, under a named scheme */
    PROMISE_WITHIN_REACH,
    PROMISE_MAX_MOVE,
    PROMISE_CLEAN_UNTOUCHED,
    PROMISE_MONOTONE,
    PROMISE_UNTANGLED,
    PROMISE_TOGETHER,
    PROMISE_COUNT
} Promise;

/* A promise is tested only where it applies, and the result differs from the input. */
typedef struct {
    size_t tested[PROMISE_COUNT], broken[PROMISE_COUNT];
    Point where; /* of the last breach, if it has a place */
} Tally;

const char *promise_name(Promise promise);

static inline void tally_note(Tally *tally, Promise promise, bool kept) {
    tally->tested[promise]++;
    tally->broken[promise] += !kept;
}

static inline bool tally_is_clean(const Tally *tally) {
    for (Promise promise = 0; promise < PROMISE_COUNT; promise++)
        if (tally->broken[promise] > 0)
            return false;
    return true;
}

/* A figure, and what became of it. */
typedef struct {
    const Figure *given, *result;
    double noise, tolerance, digit; /* the most that each can have been taken to be */
    double rounding;                /* of the result, and of these checks' own steps */
    bool changed;
} Change;

typedef ARRAY_OF(Change) Changes;

/* All but PROMISE_CLEAN_UNTOUCHED, which takes two results. The root's units must be pixels. */
void promises_tally(const Document *before, const Document *after, const Request *request,
                    Tally *tally);

/* Its parts. */
void tally_edges(const Change *change, Tally *tally);
void tally_one_way(const Change *change, Tally *tally);
void tally_monotone(const Change *change, const Request *request, Tally *tally);
void tally_crossings(const Changes *changes, const Request *request, Tally *tally);
bool is_in_tangle(const Changes *changes, Point where);

#endif
