/* The memory that one thread reuses from chain to chain. */
#ifndef PNSMOOTH_ENGINE_DRAWING_BUFFERS_H
#define PNSMOOTH_ENGINE_DRAWING_BUFFERS_H

#include "engine/drawing/drawing.h"
#include "engine/fit/fit.h"
#include "engine/subdivide/limit.h"

typedef struct {
    _Alignas(128) const Settings *settings; /* aligned, so that threads share no cache line */
    Arena *results, *curves;                /* the drawing's */
    Arena passing;  /* holds the evidence until the verdicts, and then the patterns of copies */
    Arena stages;   /* is reset for each shape or chain */
    size_t helpers; /* further threads, while one long chain has them all */
    Limit limit;
    Samples samples;
    Fitter fitter;
    Segments segments;
} Buffers;

/* One for each of the drawing's workers, or NULL when memory runs out. */
Buffers *buffers_open(Drawing *drawing);
void buffers_close(Buffers *all);
/* Frees what one holds. */
void buffers_release(Buffers *buffers);

#endif
