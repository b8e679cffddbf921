#include "files/input.h"

#include "base/arena.h"
#include "formats/dxf/read/read.h"
#include "formats/svg/xml/gzip.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK = 1 << 16 };

static bool too_large(Problem *problem) {
    return problem_set(problem, 0, "larger than the limit of %zu MiB; split the drawing",
                       LARGEST_DOCUMENT >> 20U);
}

static bool read_all(int descriptor, Text *contents, Problem *problem) {
    struct stat status;
    if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
        if ((size_t)status.st_size > LARGEST_DOCUMENT)
            return too_large(problem);
        const size_t room = (size_t)status.st_size + 1;
        *contents = (Text){.items = bulk_allocate(room), .capacity = room};
        if (!contents->items)
            return problem_no_memory(problem);
    }
    while (contents->count <= LARGEST_DOCUMENT) {
        if (contents->count == contents->capacity && !text_room(contents, CHUNK))
            return problem_no_memory(problem);
        const ssize_t count =
            read(descriptor, contents->items + contents->count,
                 size_min(contents->capacity, LARGEST_DOCUMENT + 1) - contents->count);
        if (count == 0)
            return true;
        if (count < 0 && errno == EISDIR)
            return problem_set(problem, 0, "is a directory; name the files in it, as in DIR/*.svg");
        if (count < 0 && errno != EINTR)
            return problem_set(problem, 0, "cannot be read: %s", strerror(errno));
        contents->count += count > 0 ? (size_t)count : 0;
    }
    return too_large(problem);
}

bool input_read(const char *path, Text *contents, Problem *problem) {
    const int descriptor = path ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
    if (descriptor < 0)
        return problem_set(problem, 0, "cannot be opened: %s", strerror(errno));
    const bool ok = read_all(descriptor, contents, problem);
    if (path)
        (void)close(descriptor); /* it was only read */
    return ok;
}

bool input_is_dxf(const char *path) {
    char start[256];
    const int descriptor = path ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
    const ssize_t count = descriptor < 0 ? -1 : pread(descriptor, start, sizeof start, 0);
    if (path && descriptor >= 0)
        (void)close(descriptor); /* it was only read */
    return count > 0 && dxf_detect((Slice){start, (size_t)count});
}
