/* Finds where a line really meets a curve. Thinning a dense outline leaves no vertex there: the
 * nearest one is a little way into the curve, or short of it. */
#ifndef PNSMOOTH_ENGINE_RESTORE_JOINTS_H
#define PNSMOOTH_ENGINE_RESTORE_JOINTS_H

#include "engine/restore/exact.h"

typedef struct {
    Point *of; /* for each knot, where its node is to be; NULL if none moves */
} Places;

bool joints_find(const Knots *knots, const Roles *roles, const Exact *exact, const Bends *bends,
                 const Context *context, Places *places);

#endif
