/* Smooths one chain: makes its spline, refines that to segments, and checks the promises. Where one
 * is broken, it backs off toward the input there and tries again. */
#ifndef PNSMOOTH_PIPELINE_SMOOTH_CHAIN_H
#define PNSMOOTH_PIPELINE_SMOOTH_CHAIN_H

#include "pipeline/buffers.h"

/* Sets the chain's segments, also if they are only its edges. False when memory runs out. */
bool chain_smooth(Chain *chain, Buffers *buffers);

#endif
