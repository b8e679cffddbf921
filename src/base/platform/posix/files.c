#include "base/platform/files.h"

#include "base/platform/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 1 << 16 };

const char *error_text(int error) {
    return strerror(error);
}

size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}

int folder_make(const char *path) {
    char *own = strdup(path);
    int error = own ? 0 : ENOMEM;
    for (char *end = own; error == 0 && end;) {
        end = strchr(end + 1, '/');
        if (end)
            *end = '\0';
        struct stat status;
        if (mkdir(own, S_IRWXU | S_IRWXG | S_IRWXO) != 0) {
            const int cause = errno;
            error = stat(own, &status) != 0 ? cause : S_ISDIR(status.st_mode) ? 0 : ENOTDIR;
        }
        if (end)
            *end = '/';
    }
    free(own);
    return error;
}

static int read_all(int descriptor, size_t limit, Text *contents) {
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        if ((uint64_t)status.st_size > limit)
            return EFBIG;
        const size_t room = (size_t)status.st_size + 1;
        *contents = (Text){.items = memory_allocate(room), .capacity = room};
        if (!contents->items)
            return ENOMEM;
    }
    while (contents->count <= limit) {
        if (contents->count == contents->capacity && !text_room(contents, CHUNK))
            return ENOMEM;
        const ssize_t count = read(descriptor, contents->items + contents->count,
                                   size_min(contents->capacity, limit + 1) - contents->count);
        if (count == 0 || (count < 0 && errno != EINTR))
            return count == 0 ? 0 : errno;
        contents->count += count > 0 ? (size_t)count : 0;
    }
    return EFBIG;
}

Reading file_read(const char *path, size_t limit, Text *contents) {
    const int descriptor = path ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
    if (descriptor < 0)
        return (Reading){errno, false};
    const int error = read_all(descriptor, limit, contents);
    if (path)
        (void)close(descriptor); /* it was only read */
    return (Reading){error, true};
}

size_t file_peek(const char *path, char *start, size_t room) {
    const int descriptor = path ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
    const ssize_t count = descriptor < 0 ? -1 : pread(descriptor, start, room, 0);
    if (path && descriptor >= 0)
        (void)close(descriptor); /* it was only read */
    return count > 0 ? (size_t)count : 0;
}

bool file_identify(const char *path, Stream stream, FileIdentity *identity) {
    struct stat file;
    if ((path ? stat(path, &file) : fstat((int)stream, &file)) != 0)
        return false;
    *identity = (FileIdentity){file.st_dev, file.st_ino, file.st_nlink};
    return S_ISREG(file.st_mode) && file.st_size > 0;
}

bool stream_is_terminal(Stream stream) {
    return isatty((int)stream);
}
