/* What the fitters have in common. A span is the samples from `first` to `last`; a fit keeps its
 * end points and end tangents, so neighbouring fits join smoothly. */
#ifndef PNSMOOTH_ENGINE_FIT_SPAN_H
#define PNSMOOTH_ENGINE_FIT_SPAN_H

#include "engine/fit/ledger.h"

typedef struct {
    double tolerance;
    double enough; /* an error that is not worth lowering further */
} Aim;

typedef enum { FORM_CUBIC, FORM_ARC, FORM_BIARC } Form;

typedef struct {
    const Sample *first, *last;
    Form form;
    double error; /* the greatest distance found; may be only a rough figure above the tolerance */
    double handles[2]; /* of a cubic: their lengths */
    double sweep;      /* of an arc */
    Point joint;       /* of a biarc; or of a whole circle, after a third of it */
} Span;

static inline Cubic span_cubic(const Span *span) {
    const Sample *first = span->first;
    const Sample *last = span->last;
    return (Cubic){first->at, point_step(first->at, first->tangent, span->handles[0]),
                   point_step(last->at, last->tangent, -span->handles[1]), last->at};
}

/* The handles of the arc that is that long between two samples. */
static inline double step_handle(const Sample *a, const Sample *b, double length) {
    return length * 4 / (6 + 3 * point_length(point_add(a->tangent, b->tangent)));
}

/* The curve between two samples in a row. */
static inline Cubic step_cubic(const Sample *from, const Sample *to) {
    const double handle = step_handle(from, to, point_distance(from->at, to->at));
    return span_cubic(&(Span){.first = from, .last = to, .handles = {handle, handle}});
}

#endif
