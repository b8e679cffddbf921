/* `--corners auto:DEGREES`: the angle decides the corners, and straight edges stay straight. */
#ifndef PNSMOOTH_RESTORE_OVERRULE_H
#define PNSMOOTH_RESTORE_OVERRULE_H

#include "restore/demands.h"

/* Returns false when memory runs out. */
bool corners_overrule(const Knots *knots, const Roles *found, const Demands *demands, Arena *arena,
                      Roles *roles);

#endif
