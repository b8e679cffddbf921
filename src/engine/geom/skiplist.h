/* A doubly linked skip list, whose order is decided by whoever inserts. Hand-written because the
 * order of a sweep changes as it goes, which tsearch does not allow. */
#ifndef PNSMOOTH_ENGINE_GEOM_SKIPLIST_H
#define PNSMOOTH_ENGINE_GEOM_SKIPLIST_H

#include <stdint.h>

enum { SKIP_LEVELS = 10, SKIP_HEAD = 0 };

/* The numbers of the items below and above. Both ends lead to the head. */
typedef struct {
    uint32_t below[SKIP_LEVELS], above[SKIP_LEVELS];
} SkipLinks;

/* One in four items of each level is also in the next. */
static inline int skip_height(uint32_t item) {
    int height = 1;
    for (uint64_t bits = (item * UINT64_C(0x9E3779B97F4A7C15)) >> 40U;
         bits % 4 == 0 && height < SKIP_LEVELS; bits /= 4)
        height++;
    return height;
}

/* Puts the item above the one given for each level. */
static inline void skip_insert(SkipLinks *links, uint32_t item, const uint32_t below[SKIP_LEVELS]) {
    for (int level = skip_height(item); level-- > 0;) {
        const uint32_t above = links[below[level]].above[level];
        links[item].below[level] = below[level];
        links[item].above[level] = above;
        links[below[level]].above[level] = links[above].below[level] = item;
    }
}

static inline void skip_remove(SkipLinks *links, uint32_t item) {
    const SkipLinks *own = &links[item];
    for (int level = skip_height(item); level-- > 0;) {
        links[own->below[level]].above[level] = own->above[level];
        links[own->above[level]].below[level] = own->below[level];
    }
}

#endif
