#include "base/arena.h"

#include "base/array.h"
#include "base/platform/memory.h"

#include <stdint.h>
#include <string.h>

enum { ALIGNMENT = 8, FIRST_BLOCK = 32 << 10, LARGEST_BLOCK = 4 << 20 };

struct ArenaBlock {
    struct ArenaBlock *older;
    char bytes[];
};

void *bulk_zeroed(size_t count, size_t item_size) {
    void *memory = count <= SIZE_MAX / item_size ? memory_allocate(count * item_size) : NULL;
    return memory ? memset(memory, 0, count * item_size) : NULL;
}

static size_t next_block_size(const Arena *arena) {
#ifdef __SANITIZE_ADDRESS__
    (void)arena;
    return 0; /* a block for each piece, so that overruns are caught */
#else
    return size_min(size_max(FIRST_BLOCK, 4 * arena->total), LARGEST_BLOCK);
#endif
}

void *arena_take(Arena *arena, size_t count, size_t item_size) {
    if (count > SIZE_MAX / 4 / item_size)
        return NULL;
    const size_t size = (count * item_size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > arena->left || !arena->next) {
        const size_t whole = size_max(next_block_size(arena), sizeof(struct ArenaBlock) + size);
        struct ArenaBlock *block = memory_allocate(whole);
        if (!block)
            return NULL;
        block->older = arena->blocks;
        *arena = (Arena){block, block->bytes, whole - sizeof *block, arena->total + whole};
    }
    void *piece = arena->next;
    arena->next += size;
    arena->left -= size;
    return piece;
}

void *arena_zeroed(Arena *arena, size_t count, size_t item_size) {
    void *piece = arena_take(arena, count, item_size);
    return piece ? memset(piece, 0, count * item_size) : NULL;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t item_size) {
    void *copy = arena_take(arena, count, item_size);
    if (copy && count > 0)
        memcpy(copy, items, count * item_size);
    return copy;
}

void arena_reset(Arena *arena) {
    struct ArenaBlock *newest = arena->blocks;
    if (!newest || next_block_size(arena) == 0) {
        arena_free(arena);
        return;
    }
    if (newest->older) { /* one block for as much again is not given back, and faulted in, each time
                          */
        const size_t total = arena->total;
        arena_free(arena);
        if (!arena_take(arena, total, 1))
            return;
        newest = arena->blocks;
    }
    const size_t room = arena->left + (size_t)(arena->next - newest->bytes);
    *arena = (Arena){newest, newest->bytes, room, room};
}

void arena_trim(const Arena *arena) {
    memory_forget(arena->next, arena->left);
}

void arena_free(Arena *arena) {
    while (arena->blocks) {
        struct ArenaBlock *older = arena->blocks->older;
        free(arena->blocks);
        arena->blocks = older;
    }
    *arena = (Arena){0};
}
