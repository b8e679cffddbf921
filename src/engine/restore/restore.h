/* Restoring: from a polyline whose vertices are on a curve to the spline of that curve. */
#ifndef PNSMOOTH_ENGINE_RESTORE_RESTORE_H
#define PNSMOOTH_ENGINE_RESTORE_RESTORE_H

#include "engine/restore/demands.h"
#include "engine/restore/exact.h"

/* The part that a named scheme borrows for `the corner rule auto`. */
typedef struct {
    Knots knots;
    Roles roles;
    Exact exact;
    Bends bends;
} Inference;

bool restore_infer(const Polyline *line, const Demands *demands, const Context *context,
                   Inference *inference);
bool restore(const Polyline *line, const Demands *demands, const Context *context, Spline *spline);

#endif
