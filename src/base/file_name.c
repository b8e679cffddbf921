#include "base/file_name.h"

#include <stdlib.h>
#include <string.h>

char *real_path(const char *path) {
#if HAVE_DECL_REALPATH
    return realpath(path, NULL);
#else
    (void)path;
    return NULL;
#endif
}

size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
}
