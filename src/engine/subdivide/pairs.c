#include "engine/subdivide/pairs.h"

bool pairs_grow(Pairs *pairs, size_t needed) {
    const size_t capacity = size_max(needed, 2 * pairs->capacity);
    const size_t rows = 1 + capacity + MOST_LANES;
    double *columns = calloc(rows, 3 * sizeof *columns);
    if (!columns)
        return false;
    const Pairs grown = {columns + 1, columns + rows + 1, columns + 2 * rows + 1, pairs->count,
                         capacity};
    for (size_t i = 0; i < pairs->count; i++)
        pairs_set(&grown, (ptrdiff_t)i, pairs_get(pairs, i));
    pairs_free(pairs);
    *pairs = grown;
    return true;
}

void pairs_free(Pairs *pairs) {
    if (pairs->x)
        free(pairs->x - 1);
    *pairs = (Pairs){0};
}
