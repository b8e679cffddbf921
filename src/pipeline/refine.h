/* Turns a spline into few segments: each stretch between corners and lines is refined to samples,
 * and those are fitted. */
#ifndef PNSMOOTH_PIPELINE_REFINE_H
#define PNSMOOTH_PIPELINE_REFINE_H

#include "geom/spline.h"
#include "pipeline/buffers.h"

/* Both replace the buffers' segments, and return false when memory runs out. */
bool segments_of_spline(const Chain *chain, const Attempt *attempt, const Spline *spline, Rule rule,
                        Buffers *buffers);
bool segments_of_input(const Chain *chain, Buffers *buffers);

#endif
