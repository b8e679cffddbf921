/* Finds the exact pieces that are too short to prove themselves, but are confirmed by a known
 * tangent beside them. */
#ifndef PNSMOOTH_ENGINE_RESTORE_SHORT_PIECES_H
#define PNSMOOTH_ENGINE_RESTORE_SHORT_PIECES_H

#include "engine/restore/exact.h"

/* Adds them to those of the `proven` edges that have not turned out to be straight. */
bool short_pieces_find(const Knots *knots, const Roles *roles, const Exact *proven,
                       const Context *context, Exact *exact);

#endif
