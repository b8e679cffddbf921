/* What went wrong with a file, in words for the user. */
#ifndef PNSMOOTH_BASE_PROBLEM_H
#define PNSMOOTH_BASE_PROBLEM_H

#include "base/array.h"
#include "base/platform/compiler.h"

typedef struct {
    int line; /* 0 if it concerns the whole file */
    char text[252];
} Problem;

typedef ARRAY_OF(Problem) Problems;

/* Both return false, so that a failing function can end with them. The first problem stays. */
bool problem_set(Problem *problem, int line, const char *format, ...) FORMATTED(3, 4);
bool problem_no_memory(Problem *problem);

#endif
