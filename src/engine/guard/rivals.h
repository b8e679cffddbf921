/* One search for new crossings among smoothed chains: by boxes, and by a sweep where the chains are
 * too closely packed for those. */
#ifndef PNSMOOTH_ENGINE_GUARD_RIVALS_H
#define PNSMOOTH_ENGINE_GUARD_RIVALS_H

#include "engine/geom/boxtree.h"
#include "engine/guard/new_crossing.h"

typedef struct {
    Chain *chain;
    Branch tree; /* over its segments, a few to a leaf */
    uint32_t order;
    bool fresh; /* it has moved since the last search */
} Rival;

typedef struct {
    _Alignas(128) ARRAY_OF(ChainEdge) to_back_off;
} Findings;

typedef struct {
    const Settings *settings;
    ARRAY_OF(Rival) rivals;
    Findings findings[MOST_WORKERS];
} Contest;

/* Whether the chain must get no new crossings. */
bool chain_is_guarded(const Chain *chain);

/* Both return false when memory runs out. */

bool rival_build_tree(Rival *rival, Arena *arena);
/* Adds the edges that have to yield to the findings. Only pairs with a fresh rival are tried. */
bool field_search(Contest *field, size_t workers);

#endif
