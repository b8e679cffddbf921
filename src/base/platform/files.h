/* Files, named in UTF-8. A NULL path is standard input or output. The functions that return an int
 * give 0, or the errno that stopped them. */
#ifndef PNSMOOTH_BASE_PLATFORM_FILES_H
#define PNSMOOTH_BASE_PLATFORM_FILES_H

#include "base/platform/gate.h"
#include "base/text.h"

#include <stdint.h>

const char *error_text(int error);

/* Of its folder's name, with the last separator; zero if it names none. */
size_t folder_length(const char *path);
/* Makes the folder and those above it. */
int folder_make(const char *path);

typedef struct {
    int error; /* EFBIG if it is longer than the limit, EISDIR for a folder */
    bool opened;
} Reading;

/* Free the contents also after a failure. */
Reading file_read(const char *path, size_t limit, Text *contents);
/* Its first bytes, which stay unread. Returns how many; none of a pipe. */
size_t file_peek(const char *path, char *start, size_t room);

typedef struct {
    uint64_t device, node;
    uint64_t names; /* its hard links */
} FileIdentity;

typedef enum { STREAM_INPUT, STREAM_OUTPUT, STREAM_ERRORS } Stream;

/* Of the path, or if that is NULL of the stream. False unless it is a regular file with contents to
 * lose. */
bool file_identify(const char *path, Stream stream, FileIdentity *identity);

static inline int identity_compare(FileIdentity a, FileIdentity b) {
    return a.device != b.device ? (a.device > b.device ? 1 : -1)
                                : (a.node > b.node) - (a.node < b.node);
}

typedef struct {
    const char *path;
    bool only_copy; /* it replaces the input, so it must be on the disk before it does */
} Destination;

/* No failure or interruption harms a file that is already there: the bytes go to a temporary file,
 * which then takes the name. A link is followed, and owner and permissions are kept. Devices and
 * pipes are written directly. If the reader of a pipe has gone, the process ends quietly. */
int file_write(Gate *gate, Destination destination, const Slices *pieces);

/* Whether the name stands for a file that is open already, which is added to and not replaced. */
static inline bool file_is_appended(const char *path) {
    Slice name = slice_of(path);
    return slice_is(name, "/dev/stdout") || slice_is(name, "/dev/stderr") ||
           slice_take(&name, "/dev/fd/") || slice_take(&name, "/proc/self/fd/");
}

/* The one name, however `path` spells it, of the file that would be written. To be freed; NULL when
 * memory runs out. */
char *file_target(const char *path);

bool stream_is_terminal(Stream stream);
/* To standard error, in one piece. There is nowhere left to report a failure. */
void errors_write(Slice text);

#endif
