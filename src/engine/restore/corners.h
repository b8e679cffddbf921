/* Decides which knots are corners and which edges are straight. Viterbi's algorithm finds the kinds
 * for all the knots of a line that together cost least. */
#ifndef PNSMOOTH_ENGINE_RESTORE_CORNERS_H
#define PNSMOOTH_ENGINE_RESTORE_CORNERS_H

#include "engine/restore/exact.h"

bool corners_find(const Knots *knots, const Exact *exact, const Context *context, Roles *roles);

#endif
