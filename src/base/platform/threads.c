#include "base/platform/threads.h"

#include <sched.h>
#include <time.h>
#include <unistd.h>

enum { NANOSECONDS_PER_SECOND = 1000000000, NANOSECONDS_PER_MILLISECOND = 1000000 };

static void *enter(void *argument) {
    Thread *thread = argument;
    thread->run(thread);
    return NULL;
}

bool thread_start(Thread *thread) {
    return pthread_create(&thread->name, NULL, enter, thread) == 0;
}

void thread_join(Thread *thread) {
    pthread_join(thread->name, NULL);
}

ThreadName thread_current(void) {
    return pthread_self();
}

bool thread_is_current(ThreadName name) {
    return pthread_equal(pthread_self(), name);
}

size_t usable_cores(void) {
#if defined(__linux__) && defined(CPU_COUNT)
    cpu_set_t usable;
    if (sched_getaffinity(0, sizeof usable, &usable) == 0)
        return (size_t)CPU_COUNT(&usable);
#endif
#if defined(_WIN32)
    return (size_t)pthread_num_processors_np();
#elif defined(_SC_NPROCESSORS_ONLN) && !defined(__EMSCRIPTEN__)
    const long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
#else
    return 1;
#endif
}

void bell_lock(Bell *bell) {
    pthread_mutex_lock(&bell->lock);
}

void bell_unlock(Bell *bell) {
    pthread_mutex_unlock(&bell->lock);
}

bool bell_wait(Bell *bell, int milliseconds) {
    struct timespec end = {0};
    clock_gettime(CLOCK_REALTIME, &end);
    const long long late = end.tv_nsec + (long long)milliseconds * NANOSECONDS_PER_MILLISECOND;
    end.tv_sec += (time_t)(late / NANOSECONDS_PER_SECOND);
    end.tv_nsec = (long)(late % NANOSECONDS_PER_SECOND);
    while (!bell->rung && pthread_cond_timedwait(&bell->ringing, &bell->lock, &end) == 0)
        continue;
    return bell->rung;
}

void bell_ring(Bell *bell) {
    bell_lock(bell);
    bell->rung = true;
    pthread_cond_signal(&bell->ringing);
    bell_unlock(bell);
}
