/* Threads. They are POSIX's everywhere: MinGW has them for Windows, and in WebAssembly none can be
 * started. */
#ifndef PNSMOOTH_BASE_PLATFORM_THREADS_H
#define PNSMOOTH_BASE_PLATFORM_THREADS_H

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

typedef pthread_t ThreadName;

/* The first member of a struct that holds the thread's own data. */
typedef struct Thread {
    void (*run)(struct Thread *thread);
    ThreadName name;
} Thread;

/* Returns false if there can be no more. */
bool thread_start(Thread *thread);
void thread_join(Thread *thread);
ThreadName thread_current(void);
bool thread_is_current(ThreadName name);
size_t usable_cores(void);

/* A lock, on which a thread can also wait until it is told to stop. */
typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t ringing;
    bool rung;
} Bell;

#define SILENT_BELL ((Bell){.lock = PTHREAD_MUTEX_INITIALIZER, .ringing = PTHREAD_COND_INITIALIZER})

void bell_lock(Bell *bell);
void bell_unlock(Bell *bell);
/* Call with the lock, which is let go meanwhile. Returns whether it has rung. */
bool bell_wait(Bell *bell, int milliseconds);
/* Call without the lock. */
void bell_ring(Bell *bell);

#endif
