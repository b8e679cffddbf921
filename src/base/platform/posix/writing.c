#include "base/platform/files.h"

#include "base/platform/posix/inherit.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

enum { VECTORS = 1024, MOST_LINKS = 40, NEW_FILE_MODE = 0666 };

static int write_pieces(int descriptor, const Slices *pieces) {
    size_t next = 0;
    size_t offset = 0; /* into the next piece */
    while (next < pieces->count) {
        struct iovec vectors[VECTORS];
        const size_t count = size_min(VECTORS, pieces->count - next);
        for (size_t i = 0; i < count; i++) {
            const Slice piece = pieces->items[next + i];
            const size_t skip = i == 0 ? offset : 0;
            vectors[i] = (struct iovec){(char *)piece.start + skip, piece.length - skip};
        }
        const ssize_t written = writev(descriptor, vectors, (int)count);
        if (written < 0 && errno != EINTR)
            return errno;
        offset += written > 0 ? (size_t)written : 0;
        for (; next < pieces->count && offset >= pieces->items[next].length; next++)
            offset -= pieces->items[next].length;
    }
    return 0;
}

static int write_directly(const char *path, const Slices *pieces) {
    const int descriptor = open(path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    const int error = write_pieces(descriptor, pieces);
    return close(descriptor) != 0 && error == 0 ? errno : error;
}

/* Unlike realpath, this also follows a link to a file that does not exist yet. */
static int follow_links(const char *path, char target[PATH_MAX]) {
    if (snprintf(target, PATH_MAX, "%s", path) >= PATH_MAX)
        return ENAMETOOLONG;
    for (int links = 0; links < MOST_LINKS; links++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(target, link, sizeof link);
        if (length <= 0)
            return 0;
        const size_t kept = link[0] == '/' ? 0 : folder_length(target);
        if (kept + (size_t)length >= PATH_MAX)
            return ENAMETOOLONG;
        memcpy(target + kept, link, (size_t)length);
        target[kept + (size_t)length] = '\0';
    }
    return ELOOP;
}

/* Not mkstemp, whose files ignore the umask. */
static int create_beside(const char *target, mode_t mode, char name[PATH_MAX], int *descriptor) {
    for (unsigned attempt = 0;; attempt++) {
        if (snprintf(name, PATH_MAX, "%.*s.pnsmooth-%ld-%u.tmp", (int)folder_length(target), target,
                     (long)getpid(), attempt) >= PATH_MAX)
            return ENAMETOOLONG;
        *descriptor = open(name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (*descriptor >= 0 || errno != EEXIST)
            return *descriptor >= 0 ? 0 : errno;
    }
}

/* Not every file system can. */
static int flush(int descriptor) {
    return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOSYS || errno == ENOTSUP ? 0
                                                                                            : errno;
}

static int replace(Destination destination, const Slices *pieces, const struct stat *old) {
    char target[PATH_MAX];
    char temporary[PATH_MAX];
    int descriptor = -1;
    int error = follow_links(destination.path, target);
    if (error == 0 && old && access(target, W_OK) != 0)
        error = errno;
    if (error == 0)
        error =
            create_beside(target, old ? S_IRUSR | S_IWUSR : NEW_FILE_MODE, temporary, &descriptor);
    if (error != 0)
        return error;
    error = write_pieces(descriptor, pieces);
    if (error == 0 && old)
        error = inherit_from(target, old, descriptor);
    if (error == 0 && destination.only_copy)
        error = flush(descriptor);
    if (close(descriptor) != 0 && error == 0)
        error = errno;
    if (error == 0 && rename(temporary, target) != 0)
        error = errno;
    if (error != 0)
        (void)unlink(temporary); /* the first error is the one to report */
    return error;
}

/* Without links or dots. To be freed; NULL if it is not known. */
static char *real_path(const char *path) {
#if HAVE_DECL_REALPATH
    return realpath(path, NULL);
#else
    (void)path;
    return NULL;
#endif
}

char *file_target(const char *path) {
    char target[PATH_MAX];
    char folder[PATH_MAX];
    if (follow_links(path, target) != 0)
        return strdup(path);
    const size_t length = folder_length(target);
    memcpy(folder, target, length);
    folder[length] = '\0';
    char *real = real_path(length > 0 ? folder : ".");
    Text name = {0};
    text_format(&name, "%s/%s", real ? real : folder, target + length);
    free(real);
    if (!text_string(&name))
        text_free(&name);
    return name.items;
}

int file_write(Gate *gate, Destination destination, const Slices *pieces) {
    const char *path = destination.path;
    struct stat old;
    const bool exists = path && stat(path, &old) == 0;
    int error = 0;
    if (!path || strcmp(path, "/dev/stdout") == 0) {
        error = write_pieces(STDOUT_FILENO, pieces);
    } else if (exists && (!S_ISREG(old.st_mode) || file_is_appended(path))) {
        error = write_directly(path, pieces);
    } else {
        gate_enter(gate);
        error = replace(destination, pieces, exists ? &old : NULL);
        gate_leave(gate);
    }
    if (error == EPIPE) { /* the reader has had enough, and SIGPIPE was being ignored */
        (void)signal(SIGPIPE, SIG_DFL);
        (void)raise(SIGPIPE);
    }
    return error;
}

void errors_write(Slice text) {
    (void)write_pieces(STDERR_FILENO, &(Slices){&text, 1, 1});
}
