#include "cli/progress.h"

#include "base/platform/compiler.h"
#include "base/platform/files.h"

enum { TICKS_PER_SECOND = 4, QUIET_TICKS = 2 };

void progress_erase(Progress *progress) {
    if (progress->shown)
        errors_write(slice_of("\r\033[K"));
    progress->shown = false;
}

static void tick(Thread *thread) {
    Progress *progress = (Progress *)thread;
    bell_lock(&progress->stop);
    for (int ticks = 1; !bell_wait(&progress->stop, 1000 / TICKS_PER_SECOND); ticks++) {
        char line[96];
        if (ticks < QUIET_TICKS)
            continue;
        (void)snprintf(line, sizeof line, "\rpnsmooth: %zu of %zu files done, %d s\033[K",
                       progress->done, progress->total, ticks / TICKS_PER_SECOND);
        errors_write(slice_of(line));
        progress->shown = true;
    }
    progress_erase(progress);
    bell_unlock(&progress->stop);
}

void progress_start(Progress *progress, size_t total, bool wanted) {
    *progress = (Progress){.ticker = {.run = tick}, .stop = SILENT_BELL, .total = total};
    progress->ticking = wanted && thread_start(&progress->ticker);
}

void progress_hold(Progress *progress) {
    bell_lock(&progress->stop);
    progress->done++;
}

void progress_release(Progress *progress) {
    bell_unlock(&progress->stop);
}

void progress_stop(Progress *progress) {
    if (!progress->ticking)
        return;
    bell_ring(&progress->stop);
    thread_join(&progress->ticker);
}
