/* What the unit tests share. */
#ifndef PNSMOOTH_TESTS_UNIT_H
#define PNSMOOTH_TESTS_UNIT_H

#include "engine/geom/point.h"

#include <check.h>
#include <stdint.h>

TCase *average_tests(void);
TCase *scheme_tests(void);
TCase *fit_tests(void);
TCase *geometry_tests(void);
TCase *topology_tests(void);
TCase *number_tests(void);
TCase *restore_tests(void);
TCase *noise_tests(void);
TCase *averaging_tests(void);
TCase *promise_tests(void);
TCase *checker_tests(void);
TCase *editor_tests(void);

/* A seeded generator that gives the same numbers everywhere. */
typedef struct {
    uint64_t state;
} Random;

static inline double random_between(Random *random, double low, double high) {
    random->state = random->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    uint64_t bits = random->state ^ random->state >> 31U;
    bits *= UINT64_C(0xD6E8FEB86659FD93);
    return low + (high - low) * (double)(bits >> 11U) * 0x1p-53;
}

static inline Point random_point(Random *random, double reach) {
    const double x = random_between(random, -reach, reach);
    return (Point){x, random_between(random, -reach, reach)};
}

static inline void assert_near(Point a, Point b, double tolerance) {
    if (!(point_distance(a, b) <= tolerance))
        ck_abort_msg("(%.12g, %.12g) is not within %g of (%.12g, %.12g)", a.x, a.y, tolerance, b.x,
                     b.y);
}

#endif
