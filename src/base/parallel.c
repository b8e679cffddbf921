#include "base/parallel.h"

#include "base/array.h"

#include <stdatomic.h>

enum { BATCHES_PER_WORKER = 512 };

typedef struct {
    Task *task;
    size_t count, batch;
    atomic_size_t next;
    atomic_bool failed;
} Loop;

typedef struct {
    Thread thread;
    Loop *loop;
    size_t number;
} Worker;

static void work(Thread *thread) {
    const Worker *worker = (const Worker *)thread;
    Loop *loop = worker->loop;
    while (!atomic_load(&loop->failed)) {
        const size_t first = atomic_fetch_add(&loop->next, loop->batch);
        if (first >= loop->count)
            break;
        for (size_t i = first; i < size_min(first + loop->batch, loop->count); i++)
            if (!loop->task->run(loop->task, i, worker->number))
                atomic_store(&loop->failed, true);
    }
}

bool parallel_for(Task *task, size_t count, size_t workers) {
    workers = size_max(1, size_min(size_min(workers, MOST_WORKERS), count));
    Loop loop = {.task = task, .count = count, .batch = 1 + count / workers / BATCHES_PER_WORKER};
    Worker crew[MOST_WORKERS] = {{.loop = &loop}};
    size_t started = 1;
    for (; started < workers; started++) {
        crew[started] = (Worker){.thread = {.run = work}, .loop = &loop, .number = started};
        if (!thread_start(&crew[started].thread))
            break; /* fewer threads reach the same result */
    }
    work(&crew[0].thread);
    while (--started > 0)
        thread_join(&crew[started].thread);
    return !atomic_load(&loop.failed);
}
