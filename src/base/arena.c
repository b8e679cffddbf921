#include "base/arena.h"

#include "base/array.h"

#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { ALIGNMENT = 8, FIRST_BLOCK = 32 << 10, HUGE_PAGE = 2 << 20, LARGEST_BLOCK = 4 << 20 };

enum { LARGEST_PAGE = 64 << 10 }; /* of the ordinary ones */

struct ArenaBlock {
    struct ArenaBlock *older;
    char bytes[];
};

void *bulk_allocate(size_t size) {
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE) {
        void *memory = NULL;
        if (posix_memalign(&memory, HUGE_PAGE, size) != 0)
            return NULL;
        (void)madvise(memory, size, MADV_HUGEPAGE); /* only advice */
        return memory;
    }
#endif
    return malloc(size_max(size, 1));
}

void *bulk_zeroed(size_t count, size_t item_size) {
    void *memory = count <= SIZE_MAX / item_size ? bulk_allocate(count * item_size) : NULL;
    return memory ? memset(memory, 0, count * item_size) : NULL;
}

void bulk_trim(void) {
#ifdef __GLIBC__
    (void)malloc_trim(0);
#endif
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
        struct ArenaBlock *block = bulk_allocate(whole);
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
#ifdef MADV_HUGEPAGE
    const size_t skipped = -(uintptr_t)arena->next % LARGEST_PAGE;
    if (arena->left > skipped) /* only advice */
        (void)madvise(arena->next + skipped, (arena->left - skipped) / LARGEST_PAGE * LARGEST_PAGE,
                      MADV_DONTNEED);
#else
    (void)arena;
#endif
}

void arena_free(Arena *arena) {
    while (arena->blocks) {
        struct ArenaBlock *older = arena->blocks->older;
        free(arena->blocks);
        arena->blocks = older;
    }
    *arena = (Arena){0};
}
