/* What holds of every result, whatever the model believes (docs/promises.md). */
#ifndef PNSMOOTH_PIPELINE_PROMISES_H
#define PNSMOOTH_PIPELINE_PROMISES_H

#include "pipeline/buffers.h"

/* The last stage for a chain, which sees only the input and the finished segments. Mends what can
 * be mended in the buffers' segments, and marks `backs_off` on each input edge over which a promise
 * is still broken. Returns false when memory runs out. */
bool promises_check(Chain *chain, Buffers *buffers, bool *kept);

/* Mends in the spline what could not be mended in the segments. False when memory runs out. */
bool promises_prepare(const Chain *chain, Spline *spline, Arena *arena);

/* Restrains at once the edges of a restored spline that bulge too far for --denoise, which saves
 * the rounds that would find them. Returns whether there are any. */
bool promises_foresee(Chain *chain, const Spline *spline);

#endif
