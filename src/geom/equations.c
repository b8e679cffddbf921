#include "geom/equations.h"

#include <string.h>

void equations_clear(Equations *equations, int count) {
    equations->count = count;
    memset(equations->gradient, 0, (size_t)count * sizeof(double));
    memset(equations->lower, 0, (size_t)(count * (count + 1) / 2) * sizeof(double));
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

/* Cholesky's factor, in place, with the inverse on its diagonal. The zeros that begin a row stay.
 */
static bool factor(Equations *equations, int *starts) {
    for (int i = 0; i < equations->count; i++) {
        double *row = equations_entry(equations, i, 0);
        starts[i] = 0;
        while (starts[i] < i && row[starts[i]] == 0)
            starts[i]++;
        for (int j = starts[i]; j <= i; j++) {
            const double *above = equations_entry(equations, j, 0);
            double sum = row[j];
            for (int k = starts[i] > starts[j] ? starts[i] : starts[j]; k < j; k++)
                sum -= row[k] * above[k];
            if (j == i && !(sum > 0))
                return false;
            row[j] = j < i ? sum * above[j] : 1 / sqrt(sum);
        }
    }
    return true;
}

double equations_solve(Equations *equations, const double *trust, double damping, double *step) {
    const int count = equations->count;
    int starts[MOST_UNKNOWNS];
    for (int i = 0; i < count; i++) {
        double *diagonal = equations_entry(equations, i, i);
        *diagonal += damping / square(trust[i]) + 1e-13 * *diagonal;
    }
    if (!factor(equations, starts))
        return 0;
    double fall = 0;
    for (int i = 0; i < count; i++) {
        const double *row = equations_entry(equations, i, 0);
        double sum = -equations->gradient[i];
        for (int k = starts[i]; k < i; k++)
            sum -= row[k] * step[k];
        step[i] = sum * row[i];
        fall += square(step[i]);
    }
    double overshoot = 1;
    for (int i = count; i-- > 0;) {
        const double *row = equations_entry(equations, i, 0);
        step[i] *= row[i];
        for (int k = starts[i]; k < i; k++)
            step[k] -= row[k] * step[i];
        overshoot = greater(overshoot, fabs(step[i]) / (2 * trust[i]));
    }
    for (int i = 0; i < count; i++)
        step[i] /= overshoot;
    return fall;
}
