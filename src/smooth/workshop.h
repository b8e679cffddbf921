/* The buffers that one thread reuses from chain to chain. */
#ifndef PNSMOOTH_SMOOTH_WORKSHOP_H
#define PNSMOOTH_SMOOTH_WORKSHOP_H

#include "analyze/corners.h"
#include "fit/fit.h"
#include "refine/limit.h"
#include "smooth/drawing.h"

typedef struct {
    _Alignas(128) const Settings *settings; /* aligned, so that threads share no cache line */
    Arena *arena;
    Knots knots;
    FacetEvidence evidence;
    CornerTrail trail;
    Limit limit;
    Samples samples;
    Fitter fitter;
    Segments segments;
} Workshop;

/* One for each of the drawing's workers, or NULL when memory runs out. */
Workshop *workshops_open(Drawing *drawing);
void workshops_close(Workshop *workshops);

#endif
