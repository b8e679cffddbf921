/* The normal equations of a small least-squares problem, in which each unknown meets only a few
 * others. Hand-written because they are solved by the million, where LAPACK's overhead would be
 * most of the time. */
#ifndef PNSMOOTH_GEOM_EQUATIONS_H
#define PNSMOOTH_GEOM_EQUATIONS_H

#include "geom/lanes.h"

enum { MOST_UNKNOWNS = 48, MOST_TERMS = 8 };

typedef union {
    double of[MOST_UNKNOWNS];
    Twins twins[MOST_UNKNOWNS / 2];
} EquationRow;

typedef struct {
    int count;
    EquationRow gradient;
    EquationRow rows[MOST_UNKNOWNS]; /* only from the diagonal on */
} Equations;

/* How a residual changes with one unknown. A negative unknown is a constant. */
typedef struct {
    int unknown;
    double slope;
} Term;

static inline double *equations_entry(Equations *equations, int a, int b) {
    return &equations->rows[a < b ? a : b].of[a < b ? b : a];
}

void equations_clear(Equations *equations, int count);
void equations_add_residual(Equations *equations, const Term *terms, int count, double residual,
                            double weight);

/* Finds the step that lowers the sum of squares most, where a step of `trust` in an unknown costs
 * `damping`, and twice that is the most that is taken. Returns the fall that a whole step would
 * bring, or zero if there is none. The equations are used up. */
double equations_solve(Equations *equations, const double *trust, double damping, double *step);

#endif
