/* `the corner rule auto:DEGREES`: the angle decides the corners, and straight edges stay straight.
 */
#ifndef PNSMOOTH_ENGINE_RESTORE_OVERRULE_H
#define PNSMOOTH_ENGINE_RESTORE_OVERRULE_H

#include "engine/restore/demands.h"

/* Returns false when memory runs out. */
bool corners_overrule(const Knots *knots, const Roles *found, const Demands *demands, Arena *arena,
                      Roles *roles);

#endif
