/* Writes a result so that no failure or interruption harms a file that is already there. The bytes
 * go to a temporary file, which then takes the name. Devices and pipes are written directly. */
#ifndef PNSMOOTH_FILES_OUTPUT_H
#define PNSMOOTH_FILES_OUTPUT_H

#include "base/problem.h"
#include "base/text.h"
#include "files/gate.h"

typedef struct {
    const char *path; /* NULL for standard output */
    bool only_copy;   /* it replaces the input, so it must be on the disk before it does */
} Destination;

/* Whether the name stands for a file that is open already, which is added to and not replaced. */
bool output_is_appended(const char *path);
/* The one name, however `path` spells it, of the file that would be written. To be freed; NULL when
 * memory runs out. */
char *output_target(const char *path);

/* A symbolic link is followed; owner, permissions and extended attributes are kept. */
bool output_write(Gate *gate, Destination destination, const Slices *pieces, Problem *problem);

#endif
