/* A result while it is being made, with the memory that it points to. */
#ifndef PNSMOOTH_ENGINE_API_ANSWER_H
#define PNSMOOTH_ENGINE_API_ANSWER_H

#include "base/arena.h"
#include "base/platform/compiler.h"
#include "engine/geom/point.h"
#include "engine/pnsmooth.h"

typedef struct {
    pns_result result;
    Arena arena;
    char message[160];
} Answer;

/* NULL when memory runs out. */
Answer *answer_new(void);
/* Returns false, so that a failing function can end with it. */
bool answer_fail(Answer *answer, pns_status status, const char *format, ...) FORMATTED(3, 4);
/* Takes NULL too. Unless `ok`, it has failed; for want of memory, if nothing else was said. */
const pns_result *answer_finish(Answer *answer, bool ok);

static inline Point point_in(pns_point p) {
    return (Point){p.x, p.y};
}

static inline pns_point point_out(Point p) {
    return (pns_point){p.x, p.y};
}

#endif
