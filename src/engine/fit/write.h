/* Turns a fitted span into segments. */
#ifndef PNSMOOTH_ENGINE_FIT_WRITE_H
#define PNSMOOTH_ENGINE_FIT_WRITE_H

#include "engine/fit/span.h"

/* `segments` must end at its first sample. Returns false when memory runs out. */
bool span_write(const Span *span, Segments *segments);

#endif
