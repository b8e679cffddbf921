/* Typed growing arrays. Hand-written because GLib's abort when memory runs out, and loading GLib
 * would cost more than a whole small run. */
#ifndef PNSMOOTH_BASE_ARRAY_H
#define PNSMOOTH_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>

#define ARRAY_OF(Type)                                                                             \
    struct {                                                                                       \
        Type *items; /* NOLINT(bugprone-macro-parentheses): a type */                              \
        size_t count, capacity;                                                                    \
    }

/* Returns room for `needed` items. Without memory it returns `items` and leaves `capacity`. */
void *array_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

/* NOLINTBEGIN(bugprone-sizeof-expression): the items may well be pointers */

/* Both yield false, and leave the array as it was, when memory runs out. */
#define ARRAY_RESERVE(array, needed)                                                               \
    (((array)->items != NULL && (needed) <= (array)->capacity) ||                                  \
     ((array)->items =                                                                             \
          array_grow((array)->items, &(array)->capacity, (needed), sizeof *(array)->items),        \
      (array)->items != NULL && (needed) <= (array)->capacity))
#define ARRAY_PUSH(array, ...)                                                                     \
    (ARRAY_RESERVE(array, (array)->count + 1) &&                                                   \
     ((array)->items[(array)->count] = (__VA_ARGS__), (array)->count++, true))

#define ARRAY_LAST(array) ((array)->items[(array)->count - 1])
#define ARRAY_FREE(array)                                                                          \
    (free((array)->items), (array)->items = NULL, (array)->count = (array)->capacity = 0)
#define ARRAY_SORT(array, compare)                                                                 \
    ((array)->count > 1 ? qsort((array)->items, (array)->count, sizeof *(array)->items, compare)   \
                        : (void)0)

#define COUNT_OF(table) (sizeof(table) / sizeof *(table))

/* NOLINTEND(bugprone-sizeof-expression) */

static inline size_t size_min(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t size_max(size_t a, size_t b) {
    return a > b ? a : b;
}

#endif
