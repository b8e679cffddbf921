/* Finds the stretches that polylines share, in either direction, so that each is smoothed once. */
#ifndef PNSMOOTH_ENGINE_TOPOLOGY_BORDERS_H
#define PNSMOOTH_ENGINE_TOPOLOGY_BORDERS_H

#include "engine/geom/polyline.h"

typedef struct {
    Polyline *line;
    uint32_t space; /* only polylines in one space can share */
} BorderLine;

/* Part of a polyline, from junction to junction; all of it, if it has none. */
typedef struct {
    uint32_t line;         /* among those given */
    uint32_t first, edges; /* may run on past the seam of a loop */
    uint32_t original;     /* the first stretch with the same vertices; itself, if it is that */
    uint32_t offset;       /* the vertex of the original that `first` lies on */
    bool reversed;         /* against the original */
    bool loop;             /* a whole closed polyline without a junction */
} Border;

typedef ARRAY_OF(Border) Borders;

/* Cuts up, in order, each polyline that shares an edge; the others get no entry. Vertices closer
 * than `reach` are the same. Vertices where polylines only touch are pinned. Returns false when
 * memory runs out. */
bool borders_find(const BorderLine *lines, size_t count, double reach, Borders *borders);

#endif
