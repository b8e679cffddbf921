/* replay TARGET FILE...: runs a fuzz target on saved inputs, without libFuzzer. */
#include "targets.h"

#include <sys/stat.h>

static const struct {
    const char *name;
    void (*run)(Slice input);
} targets[] = {{"path", fuzz_path},         {"points", fuzz_points},
               {"length", fuzz_length},     {"transform", fuzz_transform},
               {"geometry", fuzz_geometry}, {"annotations", fuzz_annotations},
               {"scenes", fuzz_scenes},     {"dxf", fuzz_dxf}};

static void replay(void (*run)(Slice input), const char *path) {
    FILE *file = fopen(path, "rb");
    struct stat status = {0};
    REQUIRE(file != NULL && fstat(fileno(file), &status) == 0);
    /* Exactly its size, so that a sanitizer sees any read past the end. */
    const size_t size = (size_t)status.st_size;
    char *bytes = malloc(size_max(size, 1));
    REQUIRE(bytes != NULL && fread(bytes, 1, size, file) == size && fclose(file) == 0);
    run((Slice){bytes, size});
    free(bytes);
}

int main(int argc, char **argv) {
    for (size_t t = 0; argc > 2 && t < COUNT_OF(targets); t++) {
        if (strcmp(argv[1], targets[t].name) != 0)
            continue;
        for (int i = 2; i < argc; i++)
            replay(targets[t].run, argv[i]);
        return EXIT_SUCCESS;
    }
    (void)fputs("usage: replay TARGET FILE...\n", stderr);
    return EXIT_FAILURE;
}
