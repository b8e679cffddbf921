/* A line on a terminal that shows how far long work has come. Elsewhere it prints nothing. */
#ifndef PNSMOOTH_CLI_PROGRESS_H
#define PNSMOOTH_CLI_PROGRESS_H

#include "base/platform/threads.h"

typedef struct {
    Thread ticker;
    Bell stop;
    size_t done, total;
    bool ticking, shown;
} Progress;

void progress_start(Progress *progress, size_t total, bool wanted);
/* Counts one file as done. Until the release, only the caller prints, after erasing the line. */
void progress_hold(Progress *progress);
void progress_erase(Progress *progress);
void progress_release(Progress *progress);
void progress_stop(Progress *progress);

#endif
