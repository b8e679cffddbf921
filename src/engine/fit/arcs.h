/* Fits circular arcs to a span: one arc where the span is round, or else two that meet
 * tangentially at the circle average of its ends. */
#ifndef PNSMOOTH_ENGINE_FIT_ARCS_H
#define PNSMOOTH_ENGINE_FIT_ARCS_H

#include "engine/fit/span.h"

DECLARE_KERNEL(Span, arc_fit, const Ledger *ledger, const Sample *first, const Sample *last,
               Aim aim);
DECLARE_KERNEL(Span, biarc_fit, const Ledger *ledger, const Sample *first, const Sample *last,
               Aim aim);
#endif
