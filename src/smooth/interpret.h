/* Reads a chain as its method asks: which vertices count, where the corners and straight edges
 * are, and the normal at each knot. */
#ifndef PNSMOOTH_SMOOTH_INTERPRET_H
#define PNSMOOTH_SMOOTH_INTERPRET_H

#include "smooth/workshop.h"

/* Leaves the reading in the workshop's knots. Returns false when memory runs out. */
bool chain_interpret(Chain *chain, Workshop *shop);

#endif
