/* Turns runs into chains, one for each stretch however many shapes share it. */
#ifndef PNSMOOTH_SMOOTH_CHAINS_H
#define PNSMOOTH_SMOOTH_CHAINS_H

#include "smooth/drawing.h"

/* Returns false when memory runs out. */
bool chains_make(Drawing *drawing);

#endif
