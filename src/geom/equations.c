#include "geom/equations.h"

#include <string.h>

void equations_clear(Equations *equations, int count) {
    equations->count = count;
    memset(equations->gradient, 0, (size_t)count * sizeof(double));
    for (int i = 0; i < count; i++)
        for (int j = i / 2; j < (count + 1) / 2; j++)
            equations->rows[i].twins[j] = (Twins){0, 0};
}

void equations_add_residual(Equations *equations, const Term *terms, int count, double residual,
                            double weight) {
    Term live[MOST_TERMS];
    int lives = 0;
    for (int i = 0; i < count; i++) {
        live[lives] = terms[i];
        lives += terms[i].unknown >= 0;
    }
    for (const Term *a = live; a < live + lives; a++) {
        const double weighted = weight * a->slope;
        equations->gradient[a->unknown] += weighted * residual;
        *equations_entry(equations, a->unknown, a->unknown) += weighted * a->slope;
        for (const Term *b = live; b < a; b++)
            *equations_entry(equations, a->unknown, b->unknown) +=
                (a->unknown == b->unknown ? 2 : 1) * weighted * b->slope;
    }
}

/* Gauss's elimination, in place, which leaves the inverse of each pivot on the diagonal. `ends` are
 * where the rows' zeros begin. Returns the fall, or zero if a pivot is not positive. */
static double eliminate(Equations *equations, int *ends) {
    double *gradient = equations->gradient;
    double fall = 0;
    for (int k = 0; k < equations->count; k++) {
        Row *pivot = &equations->rows[k];
        int end = equations->count;
        while (end > k + 1 && pivot->of[end - 1] == 0)
            end--;
        ends[k] = end;
        if (!(pivot->of[k] > 0))
            return 0;
        const double inverse = 1 / pivot->of[k];
        for (int i = k + 1; i < end; i++) {
            const double share = pivot->of[i] * inverse;
            Twins *row = equations->rows[i].twins;
            gradient[i] -= share * gradient[k];
            for (int j = i / 2; j < (end + 1) / 2; j++)
                row[j] -= share * pivot->twins[j];
        }
        pivot->of[k] = inverse;
        fall += square(gradient[k]) * inverse;
    }
    return fall;
}

double equations_solve(Equations *equations, const double *trust, double damping, double *step) {
    const int count = equations->count;
    int ends[MOST_UNKNOWNS];
    for (int i = 0; i < count; i++) {
        double *diagonal = equations_entry(equations, i, i);
        *diagonal += damping / square(trust[i]) + 1e-13 * *diagonal;
    }
    const double fall = eliminate(equations, ends);
    if (fall == 0)
        return 0;
    double overshoot = 1;
    for (int i = count; i-- > 0;) {
        const double *row = equations->rows[i].of;
        double sum = -equations->gradient[i];
        for (int k = ends[i] - 1; k > i; k--)
            sum -= row[k] * step[k];
        step[i] = sum * row[i];
        overshoot = greater(overshoot, fabs(step[i]) / (2 * trust[i]));
    }
    for (int i = 0; overshoot > 1 && i < count; i++)
        step[i] /= overshoot;
    return fall;
}
