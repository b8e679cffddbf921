#include "formats/render/renderer.h"

#include "formats/render/channel.h"
#include "formats/syntax/length.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define OWN_PROGRAM "/proc/self/exe"

/* The usual limits: so much for any picture, and more for each million bytes and pixels. */
#define LEAST_SECONDS 20.0
#define SECONDS_PER_MEGABYTE 2.0
#define SECONDS_PER_MEGAPIXEL 0.5
#define LEAST_MEBIBYTES 1024.0
#define MEBIBYTES_PER_MEGABYTE 60.0
#define MEBIBYTES_PER_MEGAPIXEL 20.0

extern char **environ; /* NOLINT: POSIX leaves declaring it to the program */

/* The functions that return an int give 0, or the errno that stopped them. */

/* Another thread's helper must not inherit an end, or a crash would go unnoticed. */
static int open_sockets(int ends[2]) {
#ifdef SOCK_CLOEXEC
    return socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0 ? 0 : errno;
#else
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0)
        return errno;
    for (int i = 0; i < 2; i++) { /* neither call can fail on a new socket */
        (void)fcntl(ends[i], F_SETFD, FD_CLOEXEC);
#ifdef SO_NOSIGPIPE
        (void)setsockopt(ends[i], SOL_SOCKET, SO_NOSIGPIPE, &(int){1}, sizeof(int));
#endif
    }
    return 0;
#endif
}

/* The helper takes interrupts, which its parent may be holding back. */
static int spawn(Renderer *renderer, const posix_spawn_file_actions_t *actions) {
    char *const arguments[] = {(char *)renderer->program, (char *)HELPER_ARGUMENT, NULL};
    posix_spawnattr_t attributes;
    sigset_t none;
    sigemptyset(&none);
    int error = posix_spawnattr_init(&attributes);
    if (error != 0)
        return error;
    error = posix_spawnattr_setsigmask(&attributes, &none);
    if (error == 0)
        error = posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    if (error == 0)
        error = posix_spawnp(&renderer->helper,
                             access(OWN_PROGRAM, X_OK) == 0 ? OWN_PROGRAM : renderer->program,
                             actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    return error;
}

static int spawn_on(Renderer *renderer, int socket) {
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error != 0)
        return error;
    error = posix_spawn_file_actions_adddup2(&actions, socket, STDIN_FILENO);
    if (error == 0)
        error = posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    /* What a failing library prints is for its authors, who can ask for it. */
    if (error == 0 && !getenv("RSVG_LOG") && !getenv("LD_DEBUG"))
        error = posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    if (error == 0)
        error = spawn(renderer, &actions);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

static int start(Renderer *renderer) {
    int ends[2];
    int error = open_sockets(ends);
    if (error != 0)
        return error;
    error = spawn_on(renderer, ends[1]);
    (void)close(ends[1]); /* nothing was written to either */
    renderer->socket = ends[0];
    if (error != 0) {
        (void)close(ends[0]);
        renderer->helper = 0;
    }
    return error;
}

/* Returns the helper's status. It ends when its socket does. */
static int stop(Renderer *renderer) {
    int status = 0;
    (void)close(renderer->socket); /* every reply has been read, or is no longer wanted */
    while (waitpid(renderer->helper, &status, 0) < 0 && errno == EINTR)
        continue;
    renderer->helper = 0;
    return status;
}

void renderer_close(Renderer *renderer) {
    if (renderer->helper != 0)
        stop(renderer);
}

static Order order_for(const Picture *picture) {
    Order order = {*picture, strlen(picture->path)};
    const double megabytes = (double)picture->svg.length / 1e6;
    const double pixels =
        picture->surface == SURFACE_PNG
            ? picture->size.x * picture->size.y *
                  square((picture->zoom > 0 ? picture->zoom : 1) * picture->dpi / PIXELS_PER_INCH)
            : (double)picture->width * picture->height;
    if (picture->most_seconds == 0)
        order.picture.most_seconds = round(LEAST_SECONDS + SECONDS_PER_MEGABYTE * megabytes +
                                           SECONDS_PER_MEGAPIXEL * pixels / 1e6);
    if (picture->most_mebibytes == 0)
        order.picture.most_mebibytes = round(LEAST_MEBIBYTES + MEBIBYTES_PER_MEGABYTE * megabytes +
                                             MEBIBYTES_PER_MEGAPIXEL * pixels / 1e6);
    return order;
}

static bool explain_end(int status, const Picture *picture, Problem *problem) {
    const int code = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
    if (code == HELPER_OUT_OF_TIME)
        return problem_set(problem, 0,
                           "drawing it takes too long, over the time limit of %g seconds; raise "
                           "--render-time, or write SVG instead",
                           picture->most_seconds);
    if (code == HELPER_KEPT_WAITING)
        return problem_set(problem, 0,
                           "a file that it links to has not arrived in %g seconds; mend the link, "
                           "raise --render-time, or write SVG instead",
                           WAIT_PER_LIMIT * picture->most_seconds);
    if (code == HELPER_OUT_OF_MEMORY)
        return problem_set(problem, 0,
                           "drawing it takes too much memory, over the limit of %g MiB; raise "
                           "--render-memory, or write SVG instead",
                           picture->most_mebibytes);
    return problem_set(problem, 0, "librsvg crashed while drawing it (%s); write SVG instead",
                       WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it gave up");
}

bool renderer_draw(Renderer *renderer, const Picture *picture, Text *output, Problem *problem) {
    const int error = renderer->helper != 0 ? 0 : start(renderer);
    if (error != 0)
        return problem_set(problem, 0, "cannot start the process that draws it: %s",
                           strerror(error));
    const Order order = order_for(picture);
    const int socket = renderer->socket;
    Reply reply;
    if (channel_send(socket, &order, sizeof order) &&
        channel_send(socket, picture->path, order.path_length) &&
        channel_send(socket, picture->svg.start, picture->svg.length) &&
        channel_receive(socket, &reply, sizeof reply) &&
        channel_receive_text(socket, output, reply.length))
        return reply.drawn || problem_set(problem, 0, "%s", reply.problem.text);
    const int status = stop(renderer);
    return output->failed ? problem_no_memory(problem)
                          : explain_end(status, &order.picture, problem);
}
