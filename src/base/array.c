#include "base/array.h"

#include <stdint.h>

void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
    const size_t wanted = size_max(size_max(needed, 8), *capacity + *capacity / 2);
    void *grown = wanted <= SIZE_MAX / 2 / item_size ? realloc(items, wanted * item_size) : NULL;
    if (!grown)
        return items;
    *capacity = wanted;
    return grown;
}
