#include "base/platform/gate.h"

#include "base/array.h"

/* Takes the first interrupt, waits until none is inside, and lets it end the process. */
static void *watch(void *argument) {
    Gate *gate = argument;
    int interrupt = 0;
    if (sigwait(&gate->interrupts, &interrupt) != 0)
        return NULL;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, NULL);
    pthread_mutex_lock(&gate->lock);
    gate->ending = true;
    while (gate->inside > 0)
        pthread_cond_wait(&gate->emptied, &gate->lock);
    pthread_sigmask(SIG_UNBLOCK, &gate->interrupts, NULL);
    (void)raise(interrupt); /* does not return */
    return NULL;
}

void gate_open(Gate *gate, bool threads) {
    static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
    *gate = (Gate){.lock = PTHREAD_MUTEX_INITIALIZER, .emptied = PTHREAD_COND_INITIALIZER};
    sigemptyset(&gate->interrupts);
    for (size_t i = 0; i < COUNT_OF(interrupts); i++) {
        struct sigaction current;
        if (sigaction(interrupts[i], NULL, &current) == 0 && current.sa_handler != SIG_IGN)
            sigaddset(&gate->interrupts, interrupts[i]);
    }
    if (!threads)
        return;
    pthread_sigmask(SIG_BLOCK, &gate->interrupts, NULL);
    gate->watching = pthread_create(&gate->watcher, NULL, watch, gate) == 0;
    if (!gate->watching)
        pthread_sigmask(SIG_UNBLOCK, &gate->interrupts, NULL);
}

void gate_close(Gate *gate) {
    if (gate->watching) {
        pthread_cancel(gate->watcher);
        pthread_join(gate->watcher, NULL);
    }
}

void gate_enter(Gate *gate) {
    pthread_sigmask(SIG_BLOCK, &gate->interrupts, NULL);
    pthread_mutex_lock(&gate->lock);
    while (gate->ending) /* for good: the process is about to end */
        pthread_cond_wait(&gate->emptied, &gate->lock);
    gate->inside++;
    pthread_mutex_unlock(&gate->lock);
}

void gate_leave(Gate *gate) {
    pthread_mutex_lock(&gate->lock);
    gate->inside--;
    pthread_cond_broadcast(&gate->emptied);
    pthread_mutex_unlock(&gate->lock);
    if (!gate->watching)
        pthread_sigmask(SIG_UNBLOCK, &gate->interrupts, NULL);
}
