#include "formats/render/library.h"

#include <dlfcn.h>
#include <string.h>

#ifdef __APPLE__
#define RSVG_LIBRARY "librsvg-2.2.dylib"
#else
#define RSVG_LIBRARY "librsvg-2.so.2"
#endif

#ifndef RSVG_DIRECTORY
#define RSVG_DIRECTORY "/usr/local/lib"
#endif

static const struct {
    const char *name;
    size_t offset;
} functions[] = {
#define DESCRIBE(name) {#name, offsetof(Library, name)},
    RENDER_FUNCTIONS(DESCRIBE)
#undef DESCRIBE
};

bool library_load(Library *library, Problem *problem) {
    /* librsvg brings cairo and GLib with it. */
    void *handle = dlopen(RSVG_DIRECTORY "/" RSVG_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    if (!handle) /* it is no longer where configure saw it */
        handle = dlopen(RSVG_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        void *address = handle ? dlsym(handle, functions[i].name) : NULL;
        if (!address)
            return problem_set(problem, 0,
                               "this format needs librsvg 2.46 or later (%s); install it, "
                               "or write SVG",
                               dlerror());
        memcpy((char *)library + functions[i].offset, &address, sizeof address);
    }
    return true;
}
