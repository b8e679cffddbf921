/* Fuzz targets. Each takes any bytes, and aborts if the code under test breaks a promise. */
#ifndef PNSMOOTH_TESTS_FUZZ_TARGETS_H
#define PNSMOOTH_TESTS_FUZZ_TARGETS_H

#include "base/text.h"

#include <stdio.h>

/* Unlike assert, it does not depend on NDEBUG. */
#define REQUIRE(condition) require(condition, #condition, __FILE__, __LINE__)

static inline void require(bool holds, const char *condition, const char *file, int line) {
    if (!holds) {
        (void)fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
        abort();
    }
}

void fuzz_path(Slice input);
void fuzz_points(Slice input);
void fuzz_transform(Slice input);
void fuzz_length(Slice input);
/* Path data, "|", and the annotations for it. */
void fuzz_annotations(Slice input);
void fuzz_geometry(Slice input);
void fuzz_dxf(Slice input);
/* The bytes make the choices of a random scene. */
void fuzz_scenes(Slice input);

#endif
