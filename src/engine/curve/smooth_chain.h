/* Smooths one chain. Where an attempt breaks a promise, the next backs off toward the input. */
#ifndef PNSMOOTH_ENGINE_CURVE_SMOOTH_CHAIN_H
#define PNSMOOTH_ENGINE_CURVE_SMOOTH_CHAIN_H

#include "engine/drawing/buffers.h"

/* Sets the chain's result, beginning with the attempt there. It has segments even if they are only
 * its edges. False when memory runs out. */
bool chain_smooth(Chain *chain, Buffers *buffers);

#endif
