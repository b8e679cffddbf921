#include "formats/render/helper.h"

#include "base/platform/threads.h"
#include "formats/render/cairo.h"
#include "formats/render/channel.h"

/* Of the processor, between two looks: more than looking takes. */
#define SOME_WORK 1e-3

enum { MILLISECONDS_BETWEEN_LOOKS = 10 };

/* A thread watches these: setrlimit would end the process without saying why, and macOS ignores its
 * limit on memory. */
typedef struct {
    Thread thread;
    Bell drawn;
    double last_work, longest_wait, most_mebibytes;
    intptr_t parent;
} Warden;

/* Waiting is counted in looks and not by the clock, which runs on while the process is suspended.
 */
static void keep_watch(Thread *thread) {
    Warden *warden = (Warden *)thread;
    double waited = 0;
    double before = process_seconds_worked();
    bell_lock(&warden->drawn);
    do {
        const double worked = process_seconds_worked();
        waited = worked - before > SOME_WORK ? 0 : waited + MILLISECONDS_BETWEEN_LOOKS / 1e3;
        before = worked;
        if (process_parent() != warden->parent)
            process_end(EXIT_FAILURE);
        if (worked > warden->last_work)
            process_end(HELPER_OUT_OF_TIME);
        if (waited > warden->longest_wait)
            process_end(HELPER_KEPT_WAITING);
        if (process_peak_mebibytes() > warden->most_mebibytes)
            process_end(HELPER_OUT_OF_MEMORY);
    } while (!bell_wait(&warden->drawn, MILLISECONDS_BETWEEN_LOOKS));
    bell_unlock(&warden->drawn);
}

/* `inherited` is the peak that the process was started with: on Linux, that of its parent. */
static bool draw_watched(const Picture *picture, double inherited, Text *drawn, Problem *problem) {
    Warden warden = {{.run = keep_watch},
                     SILENT_BELL,
                     process_seconds_worked() + picture->most_seconds,
                     WAIT_PER_LIMIT * picture->most_seconds,
                     greater(inherited + picture->most_mebibytes, process_peak_mebibytes()),
                     process_parent()};
    if (!thread_start(&warden.thread))
        return problem_no_memory(problem);
    const bool ok = picture_render(picture, drawn, problem);
    bell_ring(&warden.drawn);
    thread_join(&warden.thread);
    return ok;
}

static bool serve_one(Channel channel, double inherited) {
    Order order;
    Text path = {0};
    Text svg = {0};
    Text drawn = {0};
    bool ok = channel_receive(channel, &order, sizeof order) &&
              channel_receive_text(channel, &path, order.path_length) && text_string(&path) &&
              channel_receive_text(channel, &svg, order.picture.svg.length);
    if (ok) {
        Reply reply = {.drawn = false};
        order.picture.path = path.items;
        order.picture.svg = text_slice(&svg);
        reply.drawn = draw_watched(&order.picture, inherited, &drawn, &reply.problem);
        reply.length = reply.drawn ? drawn.count : 0;
        ok = channel_send(channel, &reply, sizeof reply) &&
             channel_send(channel, drawn.items, reply.length);
    }
    if (path.failed || svg.failed)
        process_end(HELPER_OUT_OF_MEMORY);
    text_free(&path);
    text_free(&svg);
    text_free(&drawn);
    return ok;
}

void helper_serve_if_asked(int argc, char *const *argv) {
    if (argc != 2 || strcmp(argv[1], HELPER_ARGUMENT) != 0)
        return;
    const Channel channel = child_begin();
    const double inherited = process_peak_mebibytes();
    while (serve_one(channel, inherited))
        continue;
    process_end(EXIT_SUCCESS);
}
