/* Holds an interrupt back while any thread has a temporary file, so that none is left behind. This
 * takes the place of a signal handler, which would need global state. */
#ifndef PNSMOOTH_BASE_PLATFORM_GATE_H
#define PNSMOOTH_BASE_PLATFORM_GATE_H

#include <stdbool.h>

#if defined(_WIN32) || defined(__EMSCRIPTEN__)
/* Windows itself deletes an unfinished file, and WebAssembly's host does its writing. */
typedef struct {
    bool open;
} Gate;

static inline void gate_open(Gate *gate, bool threads) {
    (void)threads;
    gate->open = true;
}

static inline void gate_close(Gate *gate) {
    gate->open = false;
}
#else
#include <pthread.h>
#include <signal.h>
#include <stddef.h>

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t emptied;
    size_t inside;
    bool ending;
    sigset_t interrupts;
    pthread_t watcher;
    bool watching;
} Gate;

/* Call before any other thread starts. With `threads`, others may run while one is inside. */
void gate_open(Gate *gate, bool threads);
void gate_close(Gate *gate);

void gate_enter(Gate *gate);
void gate_leave(Gate *gate);
#endif

#endif
