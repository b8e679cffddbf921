/* Memory that is handed out in small pieces and released all at once. One thread each. */
#ifndef PNSMOOTH_BASE_ARENA_H
#define PNSMOOTH_BASE_ARENA_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    struct ArenaBlock *blocks;
    char *next;
    size_t left, total;
} Arena;

/* All return NULL when memory runs out. Only the second clears the memory. */
void *arena_take(Arena *arena, size_t count, size_t item_size);
void *arena_zeroed(Arena *arena, size_t count, size_t item_size);
void *arena_copy(Arena *arena, const void *items, size_t count, size_t item_size);
/* For an arena whose pieces all have a time of last use, by any count. The second frees the blocks
 * that hold nothing for `now` or later. */
void *arena_take_until(Arena *arena, size_t count, size_t item_size, uintptr_t last_use);
void arena_expire(Arena *arena, uintptr_t now);
/* Takes back every piece, and keeps room for as many. */
void arena_reset(Arena *arena);
/* Hands its unused room back to the system, since a huge page is resident as a whole. */
void arena_trim(const Arena *arena);
void arena_free(Arena *arena);

/* As calloc, through memory_allocate. */
void *bulk_zeroed(size_t count, size_t item_size);

#define ARENA_NEW(arena, Type, count) ((Type *)arena_take(arena, count, sizeof(Type)))
#define ARENA_ZEROED(arena, Type, count) ((Type *)arena_zeroed(arena, count, sizeof(Type)))
#define ARENA_COPY(arena, array)                                                                   \
    arena_copy(arena, (array)->items, (array)->count, sizeof *(array)->items)

#endif
