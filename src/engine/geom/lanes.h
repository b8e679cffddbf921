/* Several floats or doubles at a time, in the vector types of GCC and Clang: 16 bytes with SSE2 or
 * NEON, and 32 with AVX2. No result may depend on which (base/kernel.h). */
#ifndef PNSMOOTH_ENGINE_GEOM_LANES_H
#define PNSMOOTH_ENGINE_GEOM_LANES_H

#include "base/kernel.h"
#include "engine/geom/point.h"

#include <stdint.h>
#include <string.h>

#if defined(__AVX2__)
#include <immintrin.h>
#define NATIVE(operation) _mm256_##operation
enum { LANES = 8 };
#elif defined(__SSE2__)
#include <emmintrin.h>
#define NATIVE(operation) _mm_##operation
enum { LANES = 4 };
#else
enum { LANES = 4 };
#endif

/* An array that is read in lanes needs room for the most that any build has, past its end. */
enum { DOUBLES = LANES / 2, MOST_LANES = 8 };

typedef float Lanes __attribute__((vector_size(LANES * sizeof(float))));
typedef int32_t Mask __attribute__((vector_size(sizeof(Lanes))));
typedef double Doubles __attribute__((vector_size(sizeof(Lanes))));
typedef int64_t DoublesMask __attribute__((vector_size(sizeof(Lanes))));
/* This is the same in every build. */
typedef float Quad __attribute__((vector_size(4 * sizeof(float))));

static inline Lanes lanes_of(float value) {
    return value - (Lanes){0};
}

static inline Lanes lanes_load(const float *values) {
    Lanes lanes;
    memcpy(&lanes, values, sizeof lanes);
    return lanes;
}

static inline void lanes_store(float *values, Lanes lanes) {
    memcpy(values, &lanes, sizeof lanes);
}

static inline Doubles doubles_of(double value) {
    return value - (Doubles){0};
}

static inline Doubles doubles_load(const double *values) {
    Doubles lanes;
    memcpy(&lanes, values, sizeof lanes);
    return lanes;
}

static inline void doubles_store(double *values, Doubles lanes) {
    memcpy(values, &lanes, sizeof lanes);
}

static inline Doubles doubles_load_floats(const float *values) {
#ifdef __AVX2__
    return _mm256_cvtps_pd(_mm_loadu_ps(values));
#else
    return (Doubles){values[0], values[1]};
#endif
}

static inline Lanes lanes_from(Doubles low, Doubles high) {
#if defined(__AVX2__)
    return _mm256_set_m128(_mm256_cvtpd_ps(high), _mm256_cvtpd_ps(low));
#elif defined(__SSE2__)
    return _mm_movelh_ps(_mm_cvtpd_ps(low), _mm_cvtpd_ps(high));
#else
    return (Lanes){(float)low[0], (float)low[1], (float)high[0], (float)high[1]};
#endif
}

/* `origin` is taken off before the doubles lose their precision. */
static inline Lanes lanes_load_from(const double *values, double origin) {
    return lanes_from(doubles_load(values) - origin, doubles_load(values + DOUBLES) - origin);
}

/* 0, 1, 2 and so on. */
static inline Lanes lanes_counting(void) {
    return lanes_load((const float[MOST_LANES]){0, 1, 2, 3, 4, 5, 6, 7});
}

/* Set in the first `count` lanes. */
static inline Mask lanes_first(size_t count) {
    return __builtin_convertvector(lanes_counting(), Mask) < (int32_t)count;
}

static inline DoublesMask doubles_first(size_t count) {
    return doubles_load((const double[]){0, 1, 2, 3}) < (double)(int32_t)count;
}

/* Zero where the mask is not set. */
static inline Lanes lanes_where(Mask mask, Lanes a) {
    return (Lanes)(mask & (Mask)a);
}

static inline Doubles doubles_where(DoublesMask mask, Doubles a) {
    return (Doubles)(mask & (DoublesMask)a);
}

static inline Lanes lanes_choose(Mask mask, Lanes set, Lanes otherwise) {

#ifdef __AVX2__
    return _mm256_blendv_ps(otherwise, set, (Lanes)mask);
#else
    return (Lanes)((mask & (Mask)set) | (~mask & (Mask)otherwise));
#endif
}

static inline Doubles doubles_choose(DoublesMask mask, Doubles set, Doubles otherwise) {
    return (Doubles)lanes_choose((Mask)mask, (Lanes)set, (Lanes)otherwise);
}

/* A bit for each lane that is set. */
static inline unsigned lanes_bits(Mask mask) {
#ifdef NATIVE
    return (unsigned)NATIVE(movemask_ps)((Lanes)mask);
#else
    return (mask[0] & 1U) | (mask[1] & 2U) | (mask[2] & 4U) | (mask[3] & 8U);
#endif
}

static inline unsigned doubles_bits(DoublesMask mask) {
#ifdef NATIVE
    return (unsigned)NATIVE(movemask_pd)((Doubles)mask);
#else
    return (unsigned)((mask[0] & 1) | (mask[1] & 2));
#endif
}

static inline Lanes lanes_abs(Lanes a) {
    return (Lanes)((Mask)a & INT32_MAX);
}

static inline Doubles doubles_abs(Doubles a) {
    return (Doubles)((DoublesMask)a & INT64_MAX);
}

/* These yield `b` where either is not a number. */
static inline Lanes lanes_max(Lanes a, Lanes b) {
#ifdef NATIVE
    return NATIVE(max_ps)(a, b);
#else
    return lanes_choose(a > b, a, b);
#endif
}

static inline Lanes lanes_min(Lanes a, Lanes b) {
#ifdef NATIVE
    return NATIVE(min_ps)(a, b);
#else
    return lanes_choose(a < b, a, b);
#endif
}

static inline Doubles doubles_max(Doubles a, Doubles b) {
#ifdef NATIVE
    return NATIVE(max_pd)(a, b);
#else
    return doubles_choose(a > b, a, b);
#endif
}

static inline Doubles doubles_min(Doubles a, Doubles b) {
#ifdef NATIVE
    return NATIVE(min_pd)(a, b);
#else
    return doubles_choose(a < b, a, b);
#endif
}

static inline Lanes lanes_clamp(Lanes a, float low, float high) {
    return lanes_min(lanes_max(a, lanes_of(low)), lanes_of(high));
}

static inline Lanes lanes_positive(Lanes a) {
    return lanes_max(a, lanes_of(0));
}

static inline Lanes lanes_sqrt(Lanes a) {
#ifdef NATIVE
    return NATIVE(sqrt_ps)(a);
#else
    return (Lanes){sqrtf(a[0]), sqrtf(a[1]), sqrtf(a[2]), sqrtf(a[3])};
#endif
}

static inline Doubles doubles_sqrt(Doubles a) {
#ifdef NATIVE
    return NATIVE(sqrt_pd)(a);
#else
    return (Doubles){sqrt(a[0]), sqrt(a[1])};
#endif
}

/* Stores the first of `a`, the first of `b`, the second of `a` and so on. */
static inline void doubles_store_in_turn(double *values, Doubles a, Doubles b) {
#ifdef __AVX2__
    doubles_store(values, (Doubles){a[0], b[0], a[1], b[1]});
    doubles_store(values + DOUBLES, (Doubles){a[2], b[2], a[3], b[3]});
#else
    doubles_store(values, (Doubles){a[0], b[0]});
    doubles_store(values + DOUBLES, (Doubles){a[1], b[1]});
#endif
}

/* The same, as floats. */
static inline Lanes lanes_in_turn(Doubles a, Doubles b) {
    double values[LANES];
    doubles_store_in_turn(values, a, b);
    return lanes_load_from(values, 0);
}

/* Makes a row of each lane of the four. */
static inline void lanes_store_rows(Quad *rows, size_t stride, Lanes a, Lanes b, Lanes c, Lanes d) {
#ifdef NATIVE
    const Lanes ab[2] = {NATIVE(unpacklo_ps)(a, b), NATIVE(unpackhi_ps)(a, b)};
    const Lanes cd[2] = {NATIVE(unpacklo_ps)(c, d), NATIVE(unpackhi_ps)(c, d)};
    for (size_t i = 0; i < 4; i++) {
        const Lanes both = i % 2 == 0 ? NATIVE(shuffle_ps)(ab[i / 2], cd[i / 2], 0x44)
                                      : NATIVE(shuffle_ps)(ab[i / 2], cd[i / 2], 0xEE);
#ifdef __AVX2__
        rows[i * stride] = _mm256_castps256_ps128(both);
        rows[(i + 4) * stride] = _mm256_extractf128_ps(both, 1);
#else
        rows[i * stride] = both;
#endif
    }
#else
    for (size_t i = 0; i < LANES; i++)
        rows[i * stride] = (Quad){a[i], b[i], c[i], d[i]};
#endif
}

/* Sums are kept four wide, so that they round alike in every build. */
static inline Quad quad_add(Quad sum, Lanes a) {
#ifdef __AVX2__
    return sum + _mm256_castps256_ps128(a) + _mm256_extractf128_ps(a, 1);
#else
    return sum + a;
#endif
}

static inline Quad quad_min(Quad a, Quad b) {
#ifdef NATIVE
    return _mm_min_ps(a, b);
#else
    return lanes_min(a, b);
#endif
}

/* In every lane. */
static inline Quad quad_least(Quad a) {
    a = quad_min(a, (Quad){a[2], a[3], a[0], a[1]});
    return quad_min(a, (Quad){a[1], a[0], a[3], a[2]});
}

static inline double quad_sum(Quad a) {
    return (a[0] + a[2]) + (a[1] + a[3]);
}

/* No lane may be not a number. */
static inline float lanes_greatest(Lanes a) {
#ifdef __AVX2__
    Quad most = _mm_max_ps(_mm256_castps256_ps128(a), _mm256_extractf128_ps(a, 1));
    most = _mm_max_ps(most, _mm_movehl_ps(most, most));
#else
    const Quad most = lanes_max(a, (Lanes){a[2], a[3], a[2], a[3]});
#endif
    return most[0] > most[1] ? most[0] : most[1];
}

static inline double doubles_greatest(Doubles a) {
    double most = a[0];
    for (int i = 1; i < DOUBLES; i++)
        most = greater(a[i], most);
    return most;
}

#endif
