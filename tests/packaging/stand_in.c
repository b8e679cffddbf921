/* A stand-in for librsvg-2-2.dll, which no package has. It "draws" a document as its own text; one
 * that holds the word "crash" or "forever" does that. The other functions only give 0. */
#include <stdlib.h>
#include <string.h>

typedef int (*Writer)(void *closure, const char *bytes, unsigned length);

/* Each function gives the pointer that the next one needs. */
typedef struct {
    Writer write;
    void *closure;
} Surface;

char *g_memory_input_stream_new_from_data(const char *data, long long length) {
    char *copy = calloc((size_t)length + 1, 1);
    return copy ? memcpy(copy, data, (size_t)length) : NULL;
}

char *rsvg_handle_new_from_stream_sync(char *stream) {
    return stream;
}

Surface *cairo_pdf_surface_create_for_stream(Writer write, void *closure) {
    Surface *surface = malloc(sizeof *surface);
    if (surface)
        *surface = (Surface){write, closure};
    return surface;
}

Surface *cairo_create(Surface *surface) {
    return surface;
}

int rsvg_handle_render_document(const char *text, const Surface *surface) {
    if (strstr(text, "crash"))
        __builtin_trap();
    for (volatile int spins = strstr(text, "forever") != NULL; spins;)
        continue;
    return surface->write(surface->closure, text, (unsigned)strlen(text)) == 0;
}

int nothing(void) {
    return 0;
}
