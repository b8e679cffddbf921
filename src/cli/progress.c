#include "cli/progress.h"

#include <stdio.h>
#include <time.h>

enum { TICKS_PER_SECOND = 4, QUIET_TICKS = 2, NANOSECONDS = 1000000000 };

void progress_erase(Progress *progress) {
    if (progress->shown)
        (void)fputs("\r\033[K", stderr); /* a lost progress line is no failure */
    progress->shown = false;
}

static void *tick(void *argument) {
    Progress *progress = argument;
    struct timespec next = {0};
    clock_gettime(CLOCK_REALTIME, &next);
    pthread_mutex_lock(&progress->lock);
    for (int ticks = 1; !progress->stopped; ticks++) {
        next.tv_nsec += NANOSECONDS / TICKS_PER_SECOND;
        next.tv_sec += next.tv_nsec / NANOSECONDS;
        next.tv_nsec %= NANOSECONDS;
        while (!progress->stopped &&
               pthread_cond_timedwait(&progress->stopping, &progress->lock, &next) == 0) {
        }
        if (progress->stopped || ticks < QUIET_TICKS)
            continue;
        (void)fprintf(stderr, "\rpnsmooth: %zu of %zu files done, %d s\033[K", progress->done,
                      progress->total, ticks / TICKS_PER_SECOND);
        progress->shown = true;
    }
    progress_erase(progress);
    pthread_mutex_unlock(&progress->lock);
    return NULL;
}

void progress_start(Progress *progress, size_t total, bool wanted) {
    *progress = (Progress){
        .lock = PTHREAD_MUTEX_INITIALIZER, .stopping = PTHREAD_COND_INITIALIZER, .total = total};
    progress->ticking = wanted && pthread_create(&progress->ticker, NULL, tick, progress) == 0;
}

void progress_hold(Progress *progress) {
    pthread_mutex_lock(&progress->lock);
    progress->done++;
}

void progress_release(Progress *progress) {
    pthread_mutex_unlock(&progress->lock);
}

void progress_stop(Progress *progress) {
    if (!progress->ticking)
        return;
    pthread_mutex_lock(&progress->lock);
    progress->stopped = true;
    pthread_cond_signal(&progress->stopping);
    pthread_mutex_unlock(&progress->lock);
    pthread_join(progress->ticker, NULL);
}
