#include "base/quantile.h"

/* Hoare's selection: qsort would take as long as the rest of the analysis. */
double quantile(Measures *measures, double share) {
    float *v = measures->items;
    const ptrdiff_t wanted = (ptrdiff_t)(share * (double)(measures->count - 1) + 0.5);
    for (ptrdiff_t low = 0, high = (ptrdiff_t)measures->count - 1; low < high;) {
        const float pivot = v[wanted];
        ptrdiff_t i = low;
        ptrdiff_t j = high;
        while (i <= j) {
            while (v[i] < pivot)
                i++;
            while (pivot < v[j])
                j--;
            if (i <= j) {
                const float kept = v[i];
                v[i++] = v[j];
                v[j--] = kept;
            }
        }
        low = j < wanted ? i : low;
        high = wanted < i ? j : high;
    }
    return v[wanted];
}
