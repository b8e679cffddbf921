#include "engine/geom/equations.h"

static int whole_blocks(int count) {
    return (count + BLOCK - 1) / BLOCK * BLOCK;
}

void KERNEL_BODY(equations_clear)(Equations *equations, int count) {
    const int size = whole_blocks(count);
    equations->count = count;
    for (int j = -BLOCK; j < size; j += DOUBLES) {
        doubles_store(values_of(&equations->gradient) + j, doubles_of(0));
        doubles_store(equations_row(equations, NO_UNKNOWN) + j, doubles_of(0));
        for (int block = 0; block < size; block += BLOCK)
            for (int i = block; i < block + BLOCK; i++)
                doubles_store(equations_row(equations, i) + j, doubles_of(0));
    }
}

/* A block on the diagonal as L D L', of which L has ones on its own diagonal. */
typedef struct {
    double lower[BLOCK][BLOCK];
    double inverses[BLOCK]; /* of D */
    double pull[BLOCK];     /* what is left of the gradient */
    int end;                /* the column from which its rows are zero */
} Pivot;

/* Returns the fall that the block's unknowns bring, or a negative one if a pivot is not positive.
 */
static double factorise(Equations *equations, int first, const double *stiffening, Pivot *pivot) {
    double upper[BLOCK][BLOCK];
    double fall = 0;
    bool positive = true;
#pragma GCC unroll 4
    for (int i = 0; i < BLOCK; i++) {
        pivot->pull[i] = values_of(&equations->gradient)[first + i];
        for (int j = i; j < BLOCK; j++)
            upper[i][j] = equations_row(equations, first + i)[first + j];
        upper[i][i] += stiffening[first + i];
        for (int k = 0; k < i; k++) {
            pivot->lower[i][k] = upper[k][i] * pivot->inverses[k];
            pivot->pull[i] -= pivot->lower[i][k] * pivot->pull[k];
            for (int j = i; j < BLOCK; j++)
                upper[i][j] -= pivot->lower[i][k] * upper[k][j];
        }
        positive &= upper[i][i] > 0;
        pivot->inverses[i] = 1 / upper[i][i];
        fall += square(pivot->pull[i]) * pivot->inverses[i];
    }
    return positive ? fall : -1;
}

static bool is_zero_block(Equations *equations, int first, int column) {
    DoublesMask bits = {0};
    for (int i = first; i < first + BLOCK; i++)
        for (int j = column; j < column + BLOCK; j += DOUBLES)
            bits |= (DoublesMask)doubles_load(equations_row(equations, i) + j);
    return doubles_bits((Doubles)bits != 0) == 0;
}

/* Gauss's elimination of a block of rows from those below. Each is left divided by its pivot. */
static void eliminate(Equations *equations, int first, const Pivot *pivot) {
    double *const gradient = values_of(&equations->gradient);
    for (int j = first + BLOCK; j < pivot->end; j += DOUBLES) {
        Doubles own[BLOCK];
        Doubles pull = doubles_load(gradient + j);
#pragma GCC unroll 4
        for (int i = 0; i < BLOCK; i++) {
            own[i] = doubles_load(equations_row(equations, first + i) + j);
            for (int k = 0; k < i; k++)
                own[i] -= pivot->lower[i][k] * own[k];
            const Doubles divided = own[i] * pivot->inverses[i];
            doubles_store(equations_row(equations, first + i) + j, divided);
            pull -= divided * pivot->pull[i];
        }
        doubles_store(gradient + j, pull);
        for (int below = first + BLOCK; below <= j; below += DOUBLES) {
#pragma GCC unroll 4
            for (int i = below; i < below + DOUBLES; i++) {
                Doubles taken[BLOCK];
                for (int k = 0; k < BLOCK; k++)
                    taken[k] = equations_row(equations, first + k)[i] * own[k];
                double *const entries = equations_row(equations, i) + j;
                doubles_store(entries, doubles_load(entries) -
                                           ((taken[0] + taken[1]) + (taken[2] + taken[3])));
            }
        }
    }
}

static void substitute(Equations *equations, int first, const Pivot *pivot, double *step) {
    Doubles sums[BLOCK][BLOCK / DOUBLES] = {0};
    for (int j = pivot->end - BLOCK; j > first; j -= BLOCK)
        for (int i = 0; i < BLOCK; i++)
            for (int part = 0, at = j; at < j + BLOCK; part++, at += DOUBLES)
                sums[i][part] += doubles_load(equations_row(equations, first + i) + at) *
                                 doubles_load(step + at);
    double own[BLOCK];
#pragma GCC unroll 4
    for (int i = BLOCK - 1; i >= 0; i--) {
        double terms[BLOCK];
        memcpy(terms, sums[i], sizeof terms);
        own[i] =
            -pivot->pull[i] * pivot->inverses[i] - ((terms[0] + terms[2]) + (terms[1] + terms[3]));
        for (int k = BLOCK - 1; k > i; k--)
            own[i] -= pivot->lower[k][i] * own[k];
    }
    memcpy(step + first, own, sizeof own);
}

double KERNEL_BODY(equations_solve)(Equations *equations, const double *trust, double damping,
                                    double *step) {
    const int count = equations->count;
    const int size = whole_blocks(count);
    double stiffening[MOST_UNKNOWNS];
    for (int i = 0; i < size; i++)
        stiffening[i] =
            i < count ? damping / square(trust[i]) + 1e-13 * equations_row(equations, i)[i] : 1;
    Pivot pivots[MOST_UNKNOWNS / BLOCK];
    double fall = 0;
    for (int first = 0; first < size; first += BLOCK) {
        Pivot *pivot = &pivots[first / BLOCK];
        const double own = factorise(equations, first, stiffening, pivot);
        if (own < 0)
            return 0;
        fall += own;
        pivot->end = size;
        while (pivot->end > first + 2 * BLOCK &&
               is_zero_block(equations, first, pivot->end - BLOCK))
            pivot->end -= BLOCK;
        eliminate(equations, first, pivot);
    }
    for (int first = size - BLOCK; first >= 0; first -= BLOCK)
        substitute(equations, first, &pivots[first / BLOCK], step);
    double overshoot = 1;
    for (int i = 0; i < count; i++)
        overshoot = greater(overshoot, fabs(step[i]) / (2 * trust[i]));
    for (int i = 0; overshoot > 1 && i < count; i++)
        step[i] /= overshoot;
    return fall;
}
