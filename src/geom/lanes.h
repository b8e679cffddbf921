/* Four floats or two doubles at a time, in the vector types of GCC and Clang: SSE2 on any x86-64,
 * NEON on ARM. */
#ifndef PNSMOOTH_GEOM_LANES_H
#define PNSMOOTH_GEOM_LANES_H

#include "geom/point.h"

#include <stdint.h>
#ifdef __SSE2__
#include <xmmintrin.h>
#endif

enum { LANES = 4 };

typedef float Lanes __attribute__((vector_size(LANES * sizeof(float))));
typedef int32_t Mask __attribute__((vector_size(LANES * sizeof(float))));

typedef double Twins __attribute__((vector_size(2 * sizeof(double))));

static inline Lanes lanes_of(float value) {
    return (Lanes){value, value, value, value};
}

static inline Lanes lanes_from(double a, double b, double c, double d) {
    return (Lanes){(float)a, (float)b, (float)c, (float)d};
}

static inline Lanes lanes_abs(Lanes a) {
    return (Lanes)((Mask)a & INT32_MAX);
}

/* Both yield `b` where either is not a number. */
static inline Lanes lanes_max(Lanes a, Lanes b) {
#ifdef __SSE2__
    return _mm_max_ps(a, b);
#else
    const Mask more = a > b;
    return (Lanes)(((Mask)a & more) | ((Mask)b & ~more));
#endif
}

static inline Lanes lanes_min(Lanes a, Lanes b) {
#ifdef __SSE2__
    return _mm_min_ps(a, b);
#else
    return -lanes_max(-a, -b);
#endif
}

static inline Lanes lanes_clamp(Lanes a, float low, float high) {
    return lanes_min(lanes_max(a, lanes_of(low)), lanes_of(high));
}

static inline Lanes lanes_positive(Lanes a) {
    return lanes_max(a, lanes_of(0));
}

static inline Lanes lanes_sqrt(Lanes a) {
#ifdef __SSE2__
    return _mm_sqrt_ps(a);
#else
    return (Lanes){sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])};
#endif
}

/* Zero where the mask is not set. */
static inline Lanes lanes_where(Mask mask, Lanes a) {
    return (Lanes)(mask & (Mask)a);
}

static inline double lanes_sum(Lanes a) {
    return (a[0] + a[1]) + (a[2] + a[3]);
}

static inline double lanes_greatest(Lanes a) {
    return greater(greater(a[0], a[1]), greater(a[2], a[3]));
}

#endif
