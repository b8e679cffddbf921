/* Pulls taut the edges that have been backed off, and those that would bulge well beyond the
 * shape's bound: there the evidence is weak. Their tangents stay. */
#ifndef PNSMOOTH_ENGINE_RESTORE_TAUT_H
#define PNSMOOTH_ENGINE_RESTORE_TAUT_H

#include "engine/restore/exact.h"

typedef struct {
    double bound;     /* the most that the facets bulge, or zero if any bulge will do */
    double tolerance; /* which an exact edge may use, to stay near the truth */
} Leash;

bool bends_pull_taut(const Knots *knots, const Roles *roles, const Exact *exact, const Bends *slack,
                     Leash leash, const Context *context, Bends *bends);

#endif
