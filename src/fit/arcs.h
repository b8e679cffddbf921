/* Fits circular arcs to a span: one arc where the span is round, or else two that meet
 * tangentially at the circle average of its ends. */
#ifndef PNSMOOTH_FIT_ARCS_H
#define PNSMOOTH_FIT_ARCS_H

#include "fit/span.h"

Span arc_fit(const Ledger *ledger, const Sample *first, const Sample *last, double tolerance);
Span biarc_fit(const Ledger *ledger, const Sample *first, const Sample *last, double tolerance);
/* For either form. Returns false when memory runs out. */
bool arcs_write(const Ledger *ledger, const Span *span, Segments *segments);

#endif
