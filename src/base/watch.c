#include "base/watch.h"

enum { EFFORT_PER_REPORT = 2000 };

bool watch_begin(Watch *watch, size_t total) {
    if (!watch)
        return true;
    watch->owner = thread_current();
    watch->total = total > 0 ? total : 1;
    return watch_pass(watch, 0, EFFORT_PER_REPORT);
}

bool watch_pass(Watch *watch, size_t finished, size_t effort) {
    if (!watch)
        return true;
    const size_t done = atomic_fetch_add(&watch->done, finished) + finished;
    if (thread_is_current(watch->owner) && !atomic_load(&watch->cancelled)) {
        watch->effort_unreported += effort;
        if (watch->effort_unreported >= EFFORT_PER_REPORT) {
            watch->effort_unreported = 0;
            if (!watch->report(watch,
                               done < watch->total ? (double)done / (double)watch->total : 1))
                atomic_store(&watch->cancelled, true);
        }
    }
    return !atomic_load(&watch->cancelled);
}
