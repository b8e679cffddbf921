/* Reads a whole file into memory. */
#ifndef PNSMOOTH_FILES_INPUT_H
#define PNSMOOTH_FILES_INPUT_H

#include "base/problem.h"
#include "base/text.h"

/* A NULL path is standard input. Free the text also after a failure. */
bool input_read(const char *path, Text *contents, Problem *problem);
/* By its first bytes, which stay unread. False for a pipe. */
bool input_is_dxf(const char *path);

#endif
