/* Runs a loop on several threads. Hand-written because OpenMP's runtime adds to
 * every start-up, and ends the process when it cannot make a thread. */
#ifndef PNSMOOTH_BASE_PARALLEL_H
#define PNSMOOTH_BASE_PARALLEL_H

#include "base/platform/threads.h"

enum { MOST_WORKERS = 64 };

/* The first member of a struct that holds the loop's own data. */
typedef struct Task {
    /* `worker` is below the number of workers, and no two threads share one. */
    bool (*run)(struct Task *task, size_t index, size_t worker);
} Task;

/* Runs every index below `count`. Stops early, and returns false, once a run has failed. */
bool parallel_for(Task *task, size_t count, size_t workers);

#endif
