/* Writes a result, and says why if that fails. */
#ifndef PNSMOOTH_FILES_OUTPUT_H
#define PNSMOOTH_FILES_OUTPUT_H

#include "base/platform/files.h"
#include "base/problem.h"

/* As file_write. */
bool output_write(Gate *gate, Destination destination, const Slices *pieces, Problem *problem);

#endif
