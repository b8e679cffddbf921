/* Large pieces of memory, where the system can do better than malloc. */
#ifndef PNSMOOTH_BASE_PLATFORM_MEMORY_H
#define PNSMOOTH_BASE_PLATFORM_MEMORY_H

#include <stddef.h>

enum { HUGE_PAGE = 2 << 20 };

/* Like malloc, but asks for huge pages where they pay: page faults cost more than parsing. */
void *memory_allocate(size_t size);
/* The size must be a multiple of the alignment. Only the second can free what the first gives. */
void *memory_allocate_aligned(size_t alignment, size_t size);
void memory_free_aligned(void *memory);
/* The contents are no longer needed, so the system may take their pages back. */
void memory_forget(char *start, size_t size);
/* As free. The C library seldom reuses the aligned room of a large block, so the system gets it. */
void memory_free(void *memory, size_t size);
/* Hands freed memory back to the system, where malloc would keep it though no large block can use
 * it. */
void memory_trim(void);

#endif
