/* Loose subpaths of one style, on the page, as the stages of joining hand them on. */
#ifndef PNSMOOTH_ENGINE_TOPOLOGY_STRAND_H
#define PNSMOOTH_ENGINE_TOPOLOGY_STRAND_H

#include "engine/geom/affine.h"
#include "engine/geom/path.h"

#include <stdint.h>

/* One line or curve of a strand. */
typedef struct {
    Point ends[2];
    Point inner[2];    /* of a curve: a third and two thirds along */
    uint32_t sites[2]; /* the numbers of its ends; those that meet have the same */
    bool curved;
} Link;

typedef enum {
    STRAND_WHOLE,
    STRAND_TRIMMED,   /* what is left is one line between its ends */
    STRAND_SHORTENED, /* it ran on past its start, and has lost those links */
    STRAND_DROPPED
} StrandState;

/* Only strands of one group are joined. */
enum {
    GROUP_USUAL,
    GROUP_CLOSED,    /* outlines that are complete without the rest */
    GROUP_SPURS,     /* too short to count as a branch */
    GROUP_FIRST_COPY /* and onward: what is drawn once more, and shows it */
};

typedef struct {
    Point ends[2];
    uint32_t group;
    uint32_t first_link, link_count;
    uint32_t
        level; /* what is on a lower level may be painted over, and stands in for nothing above */
    double length;
    StrandState state;
} Strand;

typedef struct {
    ARRAY_OF(Strand) strands;
    ARRAY_OF(Link) links;
} Tangle;

/* What is shorter is a slip of the pen, and no part of the outline. */
#define LONGEST_SPUR_IN_ROUNDINGS 10.0

/* How far apart ends may be: by rounding alone, and at most. */
typedef struct {
    double rounding, most;
} Reach;

/* How far apart rounding to `step` can leave two ends, within some shares of the drawing's extent.
 */
static inline double reach_of_rounding(double step, double extent) {
    return clamp(1.5 * step, 1e-6 * extent, 1e-4 * extent) + 1e-100;
}

/* Adds the subpath that begins at `move`. Returns false when memory runs out. */
bool tangle_add(Tangle *tangle, const Path *path, const Affine *to_page, PathPlace move,
                uint32_t level);

static inline Link *strand_links(const Tangle *tangle, const Strand *strand) {
    return tangle->links.items + strand->first_link;
}

/* Of its start for `side` 0, and of its end for 1. It must have a link. */
static inline uint32_t strand_site(const Tangle *tangle, const Strand *strand, size_t side) {
    return strand_links(tangle, strand)[side * (strand->link_count - 1)].sites[side];
}

static inline bool strand_is_line(const Tangle *tangle, const Strand *strand) {
    return strand->link_count == 1 && !strand_links(tangle, strand)->curved;
}

/* Twice the signed area that the strand sweeps, seen from `origin`. */
static inline double strand_sweep(const Tangle *tangle, const Strand *strand, Point origin) {
    double sum = 0;
    for (uint32_t i = 0; i < strand->link_count; i++) {
        const Link *link = strand_links(tangle, strand) + i;
        const Point way[] = {link->ends[0], link->inner[0], link->inner[1], link->ends[1]};
        const size_t stride = link->curved ? 1 : 3;
        for (size_t p = stride; p < COUNT_OF(way); p += stride)
            sum += point_cross(point_sub(way[p - stride], origin), point_sub(way[p], origin));
    }
    return sum;
}

#endif
