/* Tells a caller how far long work has got, and lets it cancel. */
#ifndef PNSMOOTH_BASE_WATCH_H
#define PNSMOOTH_BASE_WATCH_H

#include "base/platform/threads.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* The first member of a struct that holds the caller's own data. */
typedef struct Watch {
    /* Is called only on the thread that began the watch. Returns whether to go on. */
    bool (*report)(struct Watch *watch, double share_done);
    ThreadName owner;
    size_t total, effort_unreported;
    atomic_size_t done;
    atomic_bool cancelled;
} Watch;

/* Both take NULL, and return false once the work is cancelled. */

bool watch_begin(Watch *watch, size_t total);
/* `finished` counts toward the total. `effort`, in the same units, spaces the reports. */
bool watch_pass(Watch *watch, size_t finished, size_t effort);

#endif
