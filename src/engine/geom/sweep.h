/* Finds crossings among many cubics by Bentley and Ottmann's sweep: a line passes over the page,
 * and only curves that are neighbours along it are compared. So the cost does not depend on how
 * closely they are packed. Past a few crossings for each curve the order is no longer kept up, and
 * some are missed. */
#ifndef PNSMOOTH_ENGINE_GEOM_SWEEP_H
#define PNSMOOTH_ENGINE_GEOM_SWEEP_H

#include "engine/geom/cubic.h"

#include <stdint.h>

/* A part of a cubic that only advances, in the sweep's own frame. */
typedef struct {
    Cubic cubic;
    float flatness;
    uint32_t owner, number;
} SweptPart;

/* The first member of a struct that holds the caller's own data. */
typedef struct Sweep {
    /* Told of each pair of neighbours, perhaps often. `crossing` is NULL if they have none. */
    void (*meet)(struct Sweep *sweep, const SweptPart *a, const SweptPart *b,
                 const Point *crossing);
    ARRAY_OF(SweptPart) strands;
} Sweep;

/* Both return false when memory runs out. */

/* `flatness` is as for cubics_cross. `owner` and `number` are the caller's. */
bool sweep_add(Sweep *sweep, const Cubic *cubic, double flatness, uint32_t owner, uint32_t number);
/* Uses the strands up, and frees them. */
bool sweep_run(Sweep *sweep);

#endif
