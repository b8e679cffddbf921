/* What holds of every result, whatever the model believes (docs/promises.md). */
#ifndef PNSMOOTH_ENGINE_PROMISES_PROMISES_H
#define PNSMOOTH_ENGINE_PROMISES_PROMISES_H

#include "engine/drawing/buffers.h"
#include "engine/geom/spline.h"
#include "engine/promises/faults.h"

/* All return false when memory runs out. */

/* The last stage of an attempt, which sees only the input and the finished segments. Mends what can
 * be mended in the buffers' segments, and gives the edges over which a promise is still broken. */
bool promises_check(const Chain *chain, const Attempt *attempt, Buffers *buffers, Faults *faults);

/* Mends in the spline what could not be mended in its arcs. */
bool promises_prepare(const Chain *chain, const Attempt *attempt, Spline *spline, Arena *arena);

/* Restrains at once the edges of a restored spline that bulge too far for denoising, which saves
 * the rounds that would find them. Leaves `*restraints` if there are none. */
bool promises_foresee(const Chain *chain, const Spline *spline, Arena *arena,
                      const Restraint **restraints);

#endif
