/* Gives a stretch that is its own mirror image nodes that are too. */
#ifndef PNSMOOTH_ENGINE_FIT_SYMMETRY_H
#define PNSMOOTH_ENGINE_FIT_SYMMETRY_H

#include "engine/fit/span.h"

/* Replaces the `count` cubic spans from `first` to `last` by as many symmetric ones, in that order,
 * if there are such within the tolerance. Returns whether it did. */
bool spans_make_symmetric(const Ledger *ledger, const Sample *first, const Sample *last, Aim aim,
                          Span *spans, size_t count);

#endif
