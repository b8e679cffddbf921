/* Refuses what a caller must not give. Each fails the answer with the reason. */
#ifndef PNSMOOTH_ENGINE_API_CHECK_H
#define PNSMOOTH_ENGINE_API_CHECK_H

#include "engine/api/answer.h"

bool check_options(const pns_options *options, Answer *answer);
bool check_paths(const pns_path *paths, size_t count, Answer *answer);

/* Whether it is finite, and small enough to compute with. */
static inline bool is_in_range(pns_point p) {
    return fabs(p.x) <= 1e15 && fabs(p.y) <= 1e15;
}

#endif
