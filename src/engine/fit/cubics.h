/* Fits one cubic to a span. Its handles come from the span's area and moment. Only where those are
 * not quite good enough do Gauss-Newton steps lower the distances along the normals. Those are
 * measured in single precision, which limits one cubic to about three million tolerances in
 * length. */
#ifndef PNSMOOTH_ENGINE_FIT_CUBICS_H
#define PNSMOOTH_ENGINE_FIT_CUBICS_H

#include "engine/fit/span.h"

/* Gives up early on a span that cannot meet the tolerance. */
DECLARE_KERNEL(Span, cubic_fit, const Ledger *ledger, const Sample *first, const Sample *last,
               Aim aim);

#endif
