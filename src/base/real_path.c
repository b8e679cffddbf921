#include "base/real_path.h"

#include <stdlib.h>

char *real_path(const char *path) {
#if HAVE_DECL_REALPATH
    return realpath(path, NULL);
#else
    (void)path;
    return NULL;
#endif
}
