/* Checks the promises of docs/promises.md on a path of lines on the fuzzer's grid, with none of the
 * code that keeps them. */
#ifndef PNSMOOTH_TESTS_FUZZ_PROMISES_H
#define PNSMOOTH_TESTS_FUZZ_PROMISES_H

#include "geom/path.h"
#include "svg/request.h"

void require_promises(const Path *given, const Path *result, const Request *request);

#endif
