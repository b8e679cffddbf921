/* A kernel is a function that works on lanes (geom/lanes.h). On x86-64 its file is compiled a
 * second time with AVX2, which doubles the lanes, and each call takes the one that the processor
 * can run. Both must give the same bits. The compiler's target_clones would not do, since the width
 * of a vector type cannot depend on the clone. */
#ifndef PNSMOOTH_BASE_KERNEL_H
#define PNSMOOTH_BASE_KERNEL_H

#define DECLARE_KERNEL(Result, name, ...)                                                          \
    Result name##_plain(__VA_ARGS__);                                                              \
    Result name##_avx2(__VA_ARGS__)

/* The names under which one is defined, and called. */
#if defined(AVX2_PASS)
#define KERNEL_BODY(name) name##_avx2
#define KERNEL(name) name##_avx2
#elif defined(HAVE_AVX2_PASS)
#define KERNEL_BODY(name) name##_plain
#define KERNEL(name) (__builtin_cpu_supports("avx2") ? name##_avx2 : name##_plain)
#else
#define KERNEL_BODY(name) name##_plain
#define KERNEL(name) name##_plain
#endif

#endif
