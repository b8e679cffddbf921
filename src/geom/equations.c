#include "geom/equations.h"

void equations_clear(Equations *equations, int count) {
    equations->count = count;
    for (int i = 0; i < count; i += 2) { /* with a spare row, if the count is odd */
        equations->gradient.twins[i / 2] = (Twins){0, 0};
        for (int j = i / 2; j < (count + 1) / 2; j++)
            equations->rows[i].twins[j] = equations->rows[i + 1].twins[j] = (Twins){0, 0};
    }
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
        equations->gradient.of[a->unknown] += weighted * residual;
        *equations_entry(equations, a->unknown, a->unknown) += weighted * a->slope;
        for (const Term *b = live; b < a; b++)
            *equations_entry(equations, a->unknown, b->unknown) +=
                (a->unknown == b->unknown ? 2 : 1) * weighted * b->slope;
    }
}

/* Gauss's elimination of one pair of rows from those below. `end` is the pair of columns from
 * which both are zero. */
static void eliminate_pair(Equations *equations, int pair, int end) {
    const EquationRow *first = &equations->rows[2 * (size_t)pair];
    const EquationRow *second = first + 1;
    const double inverses[2] = {first->twins[pair][0], second->twins[pair][1]};
    const Twins pull = equations->gradient.twins[pair];
    for (int i = pair + 1; i < end; i++) {
        const Twins a = first->twins[i] * inverses[0];
        const Twins b = second->twins[i] * inverses[1];
        EquationRow *rows = &equations->rows[2 * (size_t)i];
        equations->gradient.twins[i] -= a * pull[0] + b * pull[1];
        for (int j = i; j < end; j++) {
            const Twins p = first->twins[j];
            const Twins q = second->twins[j];
            rows[0].twins[j] -= a[0] * p + b[0] * q;
            rows[1].twins[j] -= a[1] * p + b[1] * q;
        }
    }
}

static bool are_zero(const EquationRow *rows, int pair) {
    const Twins sizes =
        rows[0].twins[pair] * rows[0].twins[pair] + rows[1].twins[pair] * rows[1].twins[pair];
    return sizes[0] + sizes[1] == 0;
}

/* Leaves a triangle, with the inverse of each pivot on the diagonal, and `ends` for each pair of
 * rows. Returns the fall, or zero if a pivot is not positive. */
static double eliminate(Equations *equations, int pairs, int *ends) {
    double fall = 0;
    for (int k = 0; k < pairs; k++) {
        EquationRow *rows = &equations->rows[2 * (size_t)k];
        Twins *pull = &equations->gradient.twins[k];
        int end = pairs;
        while (end > k + 1 && are_zero(rows, end - 1))
            end--;
        ends[k] = end;
        const Twins top = rows[0].twins[k];
        const double share = top[1] / top[0];
        for (int j = k; j < end; j++)
            rows[1].twins[j] -= share * rows[0].twins[j];
        if (!(top[0] > 0 && rows[1].twins[k][1] > 0))
            return 0;
        const Twins inverses = 1 / (Twins){top[0], rows[1].twins[k][1]};
        *pull -= (Twins){0, share * (*pull)[0]};
        rows[0].twins[k] = (Twins){inverses[0], top[1]};
        rows[1].twins[k] = (Twins){0, inverses[1]};
        const Twins falls = *pull * *pull * inverses;
        fall += falls[0] + falls[1];
        eliminate_pair(equations, k, end);
    }
    return fall;
}

static void substitute(const Equations *equations, int pairs, const int *ends, EquationRow *step) {
    for (int k = pairs; k-- > 0;) {
        const EquationRow *rows = &equations->rows[2 * (size_t)k];
        Twins sums[2] = {{0, 0}, {0, 0}};
        for (int j = ends[k] - 1; j > k; j--) {
            sums[0] += rows[0].twins[j] * step->twins[j];
            sums[1] += rows[1].twins[j] * step->twins[j];
        }
        const Twins pull = equations->gradient.twins[k];
        const double second = -(pull[1] + sums[1][0] + sums[1][1]) * rows[1].twins[k][1];
        const double first = -(pull[0] + sums[0][0] + sums[0][1] + rows[0].twins[k][1] * second) *
                             rows[0].twins[k][0];
        step->twins[k] = (Twins){first, second};
    }
}

double equations_solve(Equations *equations, const double *trust, double damping, double *step) {
    const int count = equations->count;
    const int pairs = (count + 1) / 2;
    int ends[MOST_UNKNOWNS / 2] = {0};
    for (int i = 0; i < count; i++) {
        double *diagonal = equations_entry(equations, i, i);
        *diagonal += damping / square(trust[i]) + 1e-13 * *diagonal;
    }
    if (count % 2 == 1)
        *equations_entry(equations, count, count) = 1;
    const double fall = eliminate(equations, pairs, ends);
    if (fall == 0)
        return 0;
    EquationRow whole;
    substitute(equations, pairs, ends, &whole);
    double overshoot = 1;
    for (int i = 0; i < count; i++)
        overshoot = greater(overshoot, fabs(whole.of[i]) / (2 * trust[i]));
    for (int i = 0; i < count; i++)
        step[i] = whole.of[i] / overshoot;
    return fall;
}
