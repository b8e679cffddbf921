/* Tells whether two names, or standard descriptors, stand for one file. */
#ifndef PNSMOOTH_FILES_IDENTITY_H
#define PNSMOOTH_FILES_IDENTITY_H

#include <stdbool.h>
#include <sys/types.h>

typedef struct {
    dev_t device;
    ino_t node;
    nlink_t names; /* its hard links */
} FileIdentity;

/* A NULL path is standard input, or output. False unless it is a regular file with contents to
 * lose. */
bool identity_of_input(const char *path, FileIdentity *identity);
bool identity_of_output(const char *path, FileIdentity *identity);

int identity_compare(FileIdentity a, FileIdentity b);

#endif
