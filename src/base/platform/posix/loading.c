#include "base/platform/loading.h"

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

LoadedLibrary *librsvg_load(void) {
    LoadedLibrary *library = dlopen(RSVG_DIRECTORY "/" RSVG_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    /* It may no longer be where configure saw it. */
    return library ? library : dlopen(RSVG_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
}

AnyFunction loaded_function(LoadedLibrary *library, const char *name) {
    const void *address = dlsym(library, name);
    AnyFunction function = NULL;
    memcpy(&function, &address, sizeof function);
    return function;
}

const char *loading_failure(void) {
    return dlerror();
}
