/* The normal equations of a small least-squares problem, in which each unknown meets only a few
 * others. Hand-written because they are solved by the million, where LAPACK's overhead would be
 * most of the time. */
#ifndef PNSMOOTH_ENGINE_GEOM_EQUATIONS_H
#define PNSMOOTH_ENGINE_GEOM_EQUATIONS_H

#include "engine/geom/lanes.h"

enum { MOST_UNKNOWNS = 48, BLOCK = 4 };

/* It stands for a constant. What is added for it is dropped, which saves asking each time. */
enum { NO_UNKNOWN = -1 };

/* A number for each unknown, after a block whose last is that of NO_UNKNOWN. */
typedef struct {
    _Alignas(BLOCK * sizeof(double)) double room[BLOCK + MOST_UNKNOWNS];
} PerUnknown;

typedef struct {
    int count;
    PerUnknown gradient;
    PerUnknown rows[1 + MOST_UNKNOWNS]; /* the first is that of NO_UNKNOWN */
} Equations;

static inline double *values_of(PerUnknown *row) {
    return row->room + BLOCK;
}

/* Only what is from the diagonal on is read. */
static inline double *equations_row(Equations *equations, int unknown) {
    return values_of(&equations->rows[1 + unknown]);
}

/* How a residual changes with one unknown.  */
typedef struct {
    int unknown;
    double slope;
} Derivative;

/* Terms whose unknowns rise, apart from constants, need only half the work. */
typedef enum { TERMS_RISING, TERMS_IN_ANY_ORDER } TermOrder;

__attribute__((always_inline)) static inline void
equations_add_residual(Equations *equations, const Derivative *terms, int count, TermOrder order,
                       double residual, double weight) {
#pragma GCC unroll 8
    for (int i = 0; i < count; i++) {
        const double weighted = weight * terms[i].slope;
        double *row = equations_row(equations, terms[i].unknown);
        values_of(&equations->gradient)[terms[i].unknown] += weighted * residual;
#pragma GCC unroll 8
        for (int j = 0; j < count; j++)
            if (j >= i || order == TERMS_IN_ANY_ORDER)
                row[terms[j].unknown] += weighted * terms[j].slope;
    }
}

DECLARE_KERNEL(void, equations_clear, Equations *equations, int count);
/* Finds the step that lowers the sum of squares most, where a step of `trust` in an unknown costs
 * `damping`, and twice that is the most that is taken. Returns the fall that a whole step would
 * bring, or zero if there is none. The equations are used up. `step` has room for
 * whole blocks. */
DECLARE_KERNEL(double, equations_solve, Equations *equations, const double *trust, double damping,
               double *step);

#endif
