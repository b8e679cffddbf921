/* Finds the steps of a refined run where its bend changes too fast for a fit to trust them. */
#ifndef PNSMOOTH_ENGINE_SUBDIVIDE_ROUGHNESS_H
#define PNSMOOTH_ENGINE_SUBDIVIDE_ROUGHNESS_H

#include "engine/subdivide/scheme.h"

/* Sets the run's `rough` for the `count` steps from pair `first`, and uses up its spare pairs. The
 * last step ends at pair `last`. Returns false when memory runs out. */
DECLARE_KERNEL(bool, roughness_find, Refinement *run, size_t first, size_t count, size_t last,
               Rule rule, double accuracy);
/* The first step from `from` on that is rough, or else `end`. */
static inline size_t next_rough(const Refinement *run, size_t from, size_t end) {
    while (from < end) {
        const uint64_t ahead = run->rough.items[from / 64] >> from % 64;
        if (ahead)
            return size_min(from + (size_t)__builtin_ctzll(ahead), end);
        from += 64 - from % 64;
    }
    return end;
}

#endif
