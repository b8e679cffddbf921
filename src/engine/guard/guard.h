/* Keeps smoothing from making new crossings. It finds where the smoothed chains cross, backs off
 * the edge that moved most at each such place, smooths those chains again, and repeats. */
#ifndef PNSMOOTH_ENGINE_GUARD_GUARD_H
#define PNSMOOTH_ENGINE_GUARD_GUARD_H

#include "engine/drawing/buffers.h"

/* Returns false when memory runs out. */
bool guard_crossings(Drawing *drawing, Buffers *buffers);

#endif
