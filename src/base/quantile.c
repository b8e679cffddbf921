#include "base/quantile.h"

#include <math.h>

/* Moves those for which `value < limit` to the front, without a branch. Returns their count. */
static size_t gather_below(float *values, size_t count, float limit) {
    size_t below = 0;
    for (size_t i = 0; i < count; i++) {
        const float value = values[i];
        values[i] = values[below];
        values[below] = value;
        below += value < limit;
    }
    return below;
}

/* Hoare's selection: qsort would take as long as the rest of the analysis. */
double quantile(Measures *measures, double share) {
    float *values = measures->items;
    size_t count = measures->count;
    size_t wanted = (size_t)(share * (double)(count - 1) + 0.5);
    for (size_t round = 1;; round++) {
        const float pivot = values[(wanted + round * 2654435761U) % count];
        size_t below = gather_below(values, count, pivot);
        if (wanted < below) {
            count = below;
            continue;
        }
        if (below == 0) { /* the pivot is the least, and perhaps one of many */
            below = gather_below(values, count, nextafterf(pivot, INFINITY));
            if (wanted < below || below == 0)
                return pivot;
        }
        values += below;
        count -= below;
        wanted -= below;
    }
}
