/* A cubic can pass near every sample of a hairpin and still run on past its tip. This measures the
 * other way: from the cubic to the samples. */
#ifndef PNSMOOTH_ENGINE_FIT_OVERSHOOT_H
#define PNSMOOTH_ENGINE_FIT_OVERSHOOT_H

#include "engine/fit/span.h"

/* The span's error, or more if its cubic overshoots. That takes a control polygon that turns by
 * over a right angle. */
double cubic_error_both_ways(const Span *span);

#endif
