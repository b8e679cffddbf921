/* What every stage of restoring is given besides the results of the stages before it. Each stage
 * puts its own result in the arena, and returns false when memory runs out. */
#ifndef PNSMOOTH_RESTORE_CONTEXT_H
#define PNSMOOTH_RESTORE_CONTEXT_H

#include "geom/spline.h"
#include "verdict/verdict.h"

typedef struct {
    const Model *model;
    const Verdict *verdict;
    Arena *arena;
    size_t helpers; /* further threads that may be used */
} Context;

#endif
