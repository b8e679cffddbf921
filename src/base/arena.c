#include "base/arena.h"

#include "base/array.h"
#include "base/platform/memory.h"

#include <string.h>

enum { ALIGNMENT = 8, FIRST_BLOCK = 32 << 10, LARGEST_BLOCK = 4 << 20 };

struct ArenaBlock {
    struct ArenaBlock *older;
    size_t size; /* with this head */
    uintptr_t last_use;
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
        *block = (struct ArenaBlock){.older = arena->blocks, .size = whole};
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

void *arena_take_until(Arena *arena, size_t count, size_t item_size, uintptr_t last_use) {
    void *piece = arena_take(arena, count, item_size);
    if (piece && last_use > arena->blocks->last_use)
        arena->blocks->last_use = last_use;
    return piece;
}

void arena_expire(Arena *arena, uintptr_t now) {
    if (arena->blocks && arena->blocks->last_use < now)
        *arena = (Arena){.blocks = arena->blocks};
    for (struct ArenaBlock **link = &arena->blocks; *link;) {
        struct ArenaBlock *block = *link;
        if (block->last_use >= now) {
            link = &block->older;
        } else {
            *link = block->older;
            memory_free(block, block->size);
        }
    }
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
    if (arena->blocks && arena->blocks->size >= HUGE_PAGE)
        memory_forget(arena->next, arena->left);
}

void arena_free(Arena *arena) {
    while (arena->blocks) {
        struct ArenaBlock *older = arena->blocks->older;
        memory_free(arena->blocks, arena->blocks->size);
        arena->blocks = older;
    }
    *arena = (Arena){0};
}
