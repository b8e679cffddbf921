#include "base/platform/process.h"

#include "base/array.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define OWN_PROGRAM "/proc/self/exe"

/* Where it is missing, the socket has SO_NOSIGPIPE instead. */
#ifndef MSG_NOSIGNAL
#define MSG_NOSIGNAL 0
#endif

enum { MOST_AT_ONCE = 1 << 24 };

CommandLine process_prepare(int argc, char **argv) {
    /* A standard descriptor that is closed stays unusable, but no other file may take its number.
     * Each stand-in takes the lowest free one, and fails at what the descriptor is for. Unlike
     * /dev/null, a folder cannot be opened again for writing as /dev/stderr. */
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            (void)(descriptor == STDIN_FILENO ? open("/dev/null", O_WRONLY) : open("/", O_RDONLY));
    /* While this is ignored, nothing tells how a child has ended. */
    (void)signal(SIGCHLD, SIG_DFL);
    /* A file size limit is then an error like a full disk, and not the end of the process. */
    (void)signal(SIGXFSZ, SIG_IGN);
    return (CommandLine){argc, argv};
}

bool channel_send(Channel channel, const void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        const ssize_t count = send((int)channel.out, (const char *)bytes + done,
                                   size_min(length - done, MOST_AT_ONCE), MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR)
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool channel_receive(Channel channel, void *bytes, size_t length) {
    for (size_t done = 0; done < length;) {
        const ssize_t count =
            recv((int)channel.in, (char *)bytes + done, size_min(length - done, MOST_AT_ONCE), 0);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        done += count > 0 ? (size_t)count : 0;
    }
    return true;
}

extern char **environ; /* NOLINT: POSIX leaves declaring it to the program */

/* Another thread's child must not inherit an end, or a crash would go unnoticed. */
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

/* The child takes interrupts, which its parent may be holding back. */
static int spawn(pid_t *process, ChildOrder order, const posix_spawn_file_actions_t *actions) {
    char *const arguments[] = {(char *)order.program, (char *)order.argument, NULL};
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
        error = posix_spawnp(process, access(OWN_PROGRAM, X_OK) == 0 ? OWN_PROGRAM : order.program,
                             actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    return error;
}

static int spawn_on(pid_t *process, ChildOrder order, int socket) {
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (error != 0)
        return error;
    error = posix_spawn_file_actions_adddup2(&actions, socket, STDIN_FILENO);
    if (error == 0)
        error = posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    if (error == 0 && !order.may_speak)
        error = posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
    if (error == 0)
        error = spawn(process, order, &actions);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

int child_start(Child *child, ChildOrder order) {
    int ends[2];
    pid_t process = 0;
    int error = open_sockets(ends);
    if (error != 0)
        return error;
    error = spawn_on(&process, order, ends[1]);
    (void)close(ends[1]); /* nothing was written to either */
    if (error != 0)
        (void)close(ends[0]);
    *child = (Child){.process = error == 0 ? process : 0, .channel = {ends[0], ends[0]}};
    return error;
}

ChildEnd child_finish(Child *child) {
    int status = 0;
    (void)close((int)child->channel.in); /* every reply has been read, or is no longer wanted */
    while (waitpid((pid_t)child->process, &status, 0) < 0 && errno == EINTR)
        continue;
    child->process = 0;
    return (ChildEnd){WIFEXITED(status) ? WEXITSTATUS(status) : 0,
                      WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : NULL};
}

Channel child_begin(void) {
    (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0}); /* at worst a crash leaves a file */
    return (Channel){STDIN_FILENO, STDIN_FILENO};
}

intptr_t process_parent(void) {
    return getppid();
}

double process_seconds_worked(void) {
    struct timespec now;
    return clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now) == 0
               ? (double)now.tv_sec + 1e-9 * (double)now.tv_nsec
               : 0;
}

double process_peak_mebibytes(void) {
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

void process_end(int code) {
    _exit(code);
}
