#include "files/input.h"

#include "base/platform/files.h"
#include "formats/dxf/read/read.h"
#include "formats/svg/xml/gzip.h"

#include <errno.h>

bool input_read(const char *path, Text *contents, Problem *problem) {
    const Reading reading = file_read(path, LARGEST_DOCUMENT, contents);
    switch (reading.error) {
    case 0:
        return true;
    case ENOMEM:
        return problem_no_memory(problem);
    case EFBIG:
        return problem_set(problem, 0, "larger than the limit of %zu MiB; split the drawing",
                           LARGEST_DOCUMENT >> 20U);
    case EISDIR:
        return problem_set(problem, 0, "is a directory; name the files in it, as in DIR/*.svg");
    default:
        return problem_set(problem, 0, "cannot be %s: %s", reading.opened ? "read" : "opened",
                           error_text(reading.error));
    }
}

bool input_is_dxf(const char *path) {
    char start[256];
    const size_t count = file_peek(path, start, sizeof start);
    return count > 0 && dxf_detect((Slice){start, count});
}
