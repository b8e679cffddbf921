/* What compilers for different systems spell differently. */
#ifndef PNSMOOTH_BASE_PLATFORM_COMPILER_H
#define PNSMOOTH_BASE_PLATFORM_COMPILER_H

#include <stdio.h>

/* MinGW checks formats against Microsoft's printf, unless it is told of its own. */
#ifdef __MINGW_PRINTF_FORMAT
#define FORMATTED(format_at, values_at)                                                            \
    __attribute__((format(__MINGW_PRINTF_FORMAT, format_at, values_at)))
#else
#define FORMATTED(format_at, values_at) __attribute__((format(printf, format_at, values_at)))
#endif

#endif
