#include "formats/render/library.h"

#include "base/platform/loading.h"

#include <string.h>

static const struct {
    const char *name;
    size_t offset;
} functions[] = {
#define DESCRIBE(name) {#name, offsetof(Library, name)},
    RENDER_FUNCTIONS(DESCRIBE)
#undef DESCRIBE
};

bool library_load(Library *library, Problem *problem) {
    LoadedLibrary *loaded = librsvg_load();
    for (size_t i = 0; i < COUNT_OF(functions); i++) {
        const AnyFunction address = loaded ? loaded_function(loaded, functions[i].name) : NULL;
        if (!address)
            return problem_set(problem, 0,
                               "this format needs librsvg 2.46 or later (%s); install it, "
                               "or write SVG",
                               loading_failure());
        memcpy((char *)library + functions[i].offset, &address, sizeof address);
    }
    return true;
}
