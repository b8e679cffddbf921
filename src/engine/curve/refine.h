/* Turns a spline into few segments: each stretch between corners and lines is refined to samples,
 * and those are fitted. */
#ifndef PNSMOOTH_ENGINE_CURVE_REFINE_H
#define PNSMOOTH_ENGINE_CURVE_REFINE_H

#include "engine/drawing/buffers.h"
#include "engine/geom/spline.h"

/* Both replace the buffers' segments, and return false when memory runs out. */
bool segments_of_spline(const Chain *chain, const Attempt *attempt, const Spline *spline, Rule rule,
                        Buffers *buffers);
bool segments_of_input(const Chain *chain, Buffers *buffers);

#endif
