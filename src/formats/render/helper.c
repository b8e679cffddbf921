#include "formats/render/helper.h"

#include "formats/render/cairo.h"
#include "formats/render/channel.h"

#include <pthread.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

#define SECONDS_BETWEEN_LOOKS 0.01
/* Of the processor, between two looks: more than looking takes. */
#define SOME_WORK 1e-3

/* A thread watches these: setrlimit would end the process without saying why, and macOS ignores its
 * limit on memory. */
typedef struct {
    double last_work, longest_wait, most_mebibytes;
    pid_t parent;
} Watch;

static double seconds_worked(void) {
    struct timespec now;
    return clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now) == 0
               ? (double)now.tv_sec + 1e-9 * (double)now.tv_nsec
               : 0;
}

static double peak_mebibytes(void) {
#if !defined(HAVE_STRUCT_RUSAGE_RU_MAXRSS)
    return 0;
#else
#ifdef __APPLE__
    const double per_mebibyte = 1024 * 1024;
#else
    const double per_mebibyte = 1024;
#endif
    struct rusage usage;
    return getrusage(RUSAGE_SELF, &usage) == 0 ? (double)usage.ru_maxrss / per_mebibyte : 0;
#endif
}

/* Waiting is counted in looks and not by the clock, which runs on while the process is suspended.
 */
static void *keep_watch(void *argument) {
    const Watch *watch = argument;
    double waited = 0;
    for (double before = seconds_worked(); getppid() == watch->parent;) {
        const double worked = seconds_worked();
        waited = worked - before > SOME_WORK ? 0 : waited + SECONDS_BETWEEN_LOOKS;
        before = worked;
        if (worked > watch->last_work)
            _exit(HELPER_OUT_OF_TIME);
        if (waited > watch->longest_wait)
            _exit(HELPER_KEPT_WAITING);
        if (peak_mebibytes() > watch->most_mebibytes)
            _exit(HELPER_OUT_OF_MEMORY);
        nanosleep(&(struct timespec){0, (long)(1e9 * SECONDS_BETWEEN_LOOKS)}, NULL);
    }
    _exit(EXIT_FAILURE);
}

/* `inherited` is the peak that the process was started with: on Linux, that of its parent. */
static bool draw_watched(const Picture *picture, double inherited, Text *drawn, Problem *problem) {
    Watch watch = {seconds_worked() + picture->most_seconds, WAIT_PER_LIMIT * picture->most_seconds,
                   greater(inherited + picture->most_mebibytes, peak_mebibytes()), getppid()};
    pthread_t watcher;
    if (pthread_create(&watcher, NULL, keep_watch, &watch) != 0)
        return problem_no_memory(problem);
    const bool ok = picture_render(picture, drawn, problem);
    pthread_cancel(watcher);
    pthread_join(watcher, NULL);
    return ok;
}

static bool serve_one(double inherited) {
    Order order;
    Text path = {0};
    Text svg = {0};
    Text drawn = {0};
    bool ok = channel_receive(STDIN_FILENO, &order, sizeof order) &&
              channel_receive_text(STDIN_FILENO, &path, order.path_length) && text_string(&path) &&
              channel_receive_text(STDIN_FILENO, &svg, order.picture.svg.length);
    if (ok) {
        Reply reply = {.drawn = false};
        order.picture.path = path.items;
        order.picture.svg = text_slice(&svg);
        reply.drawn = draw_watched(&order.picture, inherited, &drawn, &reply.problem);
        reply.length = reply.drawn ? drawn.count : 0;
        ok = channel_send(STDIN_FILENO, &reply, sizeof reply) &&
             channel_send(STDIN_FILENO, drawn.items, reply.length);
    }
    if (path.failed || svg.failed)
        _exit(HELPER_OUT_OF_MEMORY);
    text_free(&path);
    text_free(&svg);
    text_free(&drawn);
    return ok;
}

void helper_serve_if_asked(int argc, char *const *argv) {
    if (argc != 2 || strcmp(argv[1], HELPER_ARGUMENT) != 0)
        return;
    (void)setrlimit(RLIMIT_CORE,
                    &(struct rlimit){0, 0}); /* a crash is reported, and leaves no file */
    const double inherited = peak_mebibytes();
    while (serve_one(inherited))
        continue;
    _exit(EXIT_SUCCESS);
}
