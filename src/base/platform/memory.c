#include "base/platform/memory.h"

#include <stdint.h>
#include <stdlib.h>
#ifdef __linux__
#include <sys/mman.h>
#endif
#if defined(__GLIBC__) || defined(_WIN32)
#include <malloc.h>
#endif

enum { LARGEST_ORDINARY_PAGE = 64 << 10 };

void *memory_allocate(size_t size) {
#ifdef MADV_HUGEPAGE
    if (size >= HUGE_PAGE) {
        void *memory = NULL;
        if (posix_memalign(&memory, HUGE_PAGE, size) != 0)
            return NULL;
        (void)madvise(memory, size, MADV_HUGEPAGE); /* only advice */
        return memory;
    }
#endif
    return malloc(size > 0 ? size : 1);
}

void *memory_allocate_aligned(size_t alignment, size_t size) {
#ifdef _WIN32
    return _aligned_malloc(size, alignment);
#else
    return aligned_alloc(alignment, size);
#endif
}

void memory_free_aligned(void *memory) {
#ifdef _WIN32
    _aligned_free(memory);
#else
    free(memory);
#endif
}

void memory_forget(char *start, size_t size) {
#ifdef MADV_HUGEPAGE
    const size_t page = LARGEST_ORDINARY_PAGE;
    const size_t skipped = -(uintptr_t)start % page;
    if (size > skipped) /* only advice */
        (void)madvise(start + skipped, (size - skipped) / page * page, MADV_DONTNEED);
#else
    (void)start;
    (void)size;
#endif
}

void memory_free(void *memory, size_t size) {
    if (size >= HUGE_PAGE)
        memory_forget(memory, size);
    free(memory);
}

void memory_trim(void) {
#ifdef __GLIBC__
    (void)malloc_trim(0);
#endif
}
