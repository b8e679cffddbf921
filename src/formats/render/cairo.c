#include "formats/render/cairo.h"

#include "formats/render/eps.h"
#include "formats/render/library.h"
#include "formats/syntax/length.h"

#include <stdint.h>

#define POINTS_PER_PIXEL 0.75
#define MOST_PNG_PIXELS 2.5e8
/* cairo keeps coordinates in 24 bits. */
#define LONGEST_PAGE 8e6
/* In a point or a pixel. */
#define PAGE_STEPS 1e6

enum { LONGEST_PNG_SIDE = 32767, USUAL_SIDE = 100, LARGEST_GUARDED = 8 << 20 };

typedef struct {
    Library lib;
    const Picture *picture;
    RsvgHandle *handle;
    Point size;
    Text *output;
    Problem *problem;
} Rendering;

static cairo_status_t collect_bytes(void *output, const unsigned char *bytes, unsigned length) {
    Text *text = output;
    text_add(text, (Slice){(const char *)bytes, length});
    return text->failed ? CAIRO_STATUS_NO_MEMORY : CAIRO_STATUS_SUCCESS;
}

static bool report(const Rendering *rendering, GError *error) {
    problem_set(rendering->problem, 0, "librsvg cannot draw it (%.150s); write SVG instead",
                error ? error->message : "no reason given");
    if (error)
        rendering->lib.g_error_free(error);
    return false;
}

static bool load(Rendering *rendering, Slice svg) {
    const Library *lib = &rendering->lib;
    GError *error = NULL;
    GInputStream *stream =
        lib->g_memory_input_stream_new_from_data(svg.start, (gssize)svg.length, NULL);
    GFile *base = lib->g_file_new_for_path(rendering->picture->path);
    /* libxml2's guards refuse a value of 10 MB, but also cover the documents that this one refers
     * to, which our own limits have not seen. So they are lifted only where they must be. */
    const RsvgHandleFlags limits =
        svg.length > LARGEST_GUARDED ? RSVG_HANDLE_FLAG_UNLIMITED : RSVG_HANDLE_FLAGS_NONE;
    rendering->handle = lib->rsvg_handle_new_from_stream_sync(
        stream, base, limits | RSVG_HANDLE_FLAG_KEEP_IMAGE_DATA, NULL, &error);
    (lib->g_object_unref)(stream);
    (lib->g_object_unref)(base);
    if (!rendering->handle)
        return report(rendering, error);
    lib->rsvg_handle_set_dpi(rendering->handle, PIXELS_PER_INCH);
    return true;
}

/* A document without a size gets a page that reaches to the end of its ink. */
static bool find_size(Rendering *rendering) {
    const Point given = rendering->picture->size;
    const RsvgRectangle viewport = {0, 0, given.x > 0 ? given.x : USUAL_SIDE,
                                    given.y > 0 ? given.y : USUAL_SIDE};
    RsvgRectangle ink = {0};
    GError *error = NULL;
    rendering->size = given;
    if (given.x > 0 && given.y > 0)
        return true;
    if (!rendering->lib.rsvg_handle_get_geometry_for_layer(rendering->handle, NULL, &viewport, &ink,
                                                           NULL, &error))
        return report(rendering, error);
    rendering->size = (Point){given.x > 0 ? given.x : greater(ceil(ink.x + ink.width), 1),
                              given.y > 0 ? given.y : greater(ceil(ink.y + ink.height), 1)};
    return true;
}

static double scale_of(const Picture *picture) {
    return (picture->zoom > 0 ? picture->zoom : 1) *
           (picture->surface == SURFACE_PNG ? picture->dpi / PIXELS_PER_INCH : POINTS_PER_PIXEL);
}

/* In the surface's units. Rounded, so that a whole number that arithmetic has left slightly larger
 * does not gain a point or a pixel. */
static Point page_size(const Rendering *rendering) {
    const Point size = point_scale(rendering->size, scale_of(rendering->picture));
    return (Point){greater(round(size.x * PAGE_STEPS), 1) / PAGE_STEPS,
                   greater(round(size.y * PAGE_STEPS), 1) / PAGE_STEPS};
}

static cairo_surface_t *open_surface(const Rendering *rendering) {
    const Library *lib = &rendering->lib;
    const Surface kind = rendering->picture->surface;
    const Point size = page_size(rendering);
    const Point pixels = {ceil(size.x), ceil(size.y)};
    cairo_surface_t *surface = NULL;
    if (kind == SURFACE_PNG && !(greater(pixels.x, pixels.y) <= LONGEST_PNG_SIDE &&
                                 pixels.x * pixels.y <= MOST_PNG_PIXELS)) {
        problem_set(rendering->problem, 0,
                    "a PNG of %.6g by %.6g pixels is over the limit of %d a side and %.0f in all; "
                    "lower --dpi",
                    pixels.x, pixels.y, LONGEST_PNG_SIDE, MOST_PNG_PIXELS);
    } else if (!(greater(size.x, size.y) <= LONGEST_PAGE)) {
        problem_set(rendering->problem, 0,
                    "the page is over the limit of %.0f points a side; give the "
                    "drawing a smaller width and height",
                    LONGEST_PAGE);
    } else if (kind == SURFACE_PNG) {
        surface =
            lib->cairo_image_surface_create(CAIRO_FORMAT_ARGB32, (int)pixels.x, (int)pixels.y);
    } else if (kind == SURFACE_PDF) {
        surface = lib->cairo_pdf_surface_create_for_stream(collect_bytes, rendering->output, size.x,
                                                           size.y);
    } else if (kind == SURFACE_EPS) {
        surface = lib->cairo_ps_surface_create_for_stream(collect_bytes, rendering->output, size.x,
                                                          size.y);
        lib->cairo_ps_surface_set_eps(surface, true);
    } else {
        surface = lib->cairo_svg_surface_create_for_stream(collect_bytes, rendering->output, size.x,
                                                           size.y);
        lib->cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PT);
    }
    return surface;
}

static cairo_surface_t *open_screen(const Rendering *rendering) {
    const Picture *picture = rendering->picture;
    const int stride = picture->width * (int)sizeof(uint32_t);
    const size_t size = (size_t)stride * (size_t)picture->height;
    char *pixels = text_room(rendering->output, size);
    if (!pixels) {
        problem_no_memory(rendering->problem);
        return NULL;
    }
    memset(pixels, 0, size);
    rendering->output->count += size;
    return rendering->lib.cairo_image_surface_create_for_data(
        (unsigned char *)pixels, CAIRO_FORMAT_ARGB32, picture->width, picture->height, stride);
}

static bool check_status(const Rendering *rendering, cairo_status_t status) {
    return status == CAIRO_STATUS_SUCCESS ||
           problem_set(rendering->problem, 0, "cairo cannot draw it (%s); write SVG instead",
                       rendering->lib.cairo_status_to_string(status));
}

static bool draw(const Rendering *rendering, cairo_surface_t *surface) {
    const Library *lib = &rendering->lib;
    const RsvgRectangle viewport = {0, 0, rendering->size.x, rendering->size.y};
    GError *error = NULL;
    if (!check_status(rendering, lib->cairo_surface_status(surface)))
        return false;
    cairo_t *cairo = lib->cairo_create(surface);
    const double scale = scale_of(rendering->picture);
    const Affine m = rendering->picture->surface == SURFACE_SCREEN ? rendering->picture->to_screen
                                                                   : affine_scaling(scale, scale);
    lib->cairo_transform(cairo, &(cairo_matrix_t){m.a, m.b, m.c, m.d, m.e, m.f});
    const bool drawn =
        lib->rsvg_handle_render_document(rendering->handle, cairo, &viewport, &error);
    lib->cairo_destroy(cairo);
    if (!drawn)
        return report(rendering, error);
    if (rendering->picture->surface == SURFACE_PNG)
        return check_status(rendering, lib->cairo_surface_write_to_png_stream(
                                           surface, collect_bytes, rendering->output));
    lib->cairo_surface_finish(surface);
    if (!check_status(rendering, lib->cairo_surface_status(surface)))
        return false;
    if (rendering->picture->surface == SURFACE_EPS)
        eps_set_page(rendering->output, page_size(rendering));
    return !rendering->output->failed || problem_no_memory(rendering->problem);
}

static bool try_each(Rendering *rendering) {
    for (Slice rest = rendering->picture->svg; rest.length > 0;) {
        if (!load(rendering, slice_take_until(&rest, '\0')))
            return false;
        RsvgRectangle box = {0};
        const bool measured = rendering->lib.rsvg_handle_get_geometry_for_layer(
            rendering->handle, NULL, &(RsvgRectangle){0, 0, USUAL_SIDE, USUAL_SIDE}, NULL, &box,
            NULL);
        (rendering->lib.g_object_unref)(rendering->handle);
        text_add(rendering->output, (Slice){measured && box.width > 0 ? "\1" : "\0", 1});
    }
    return !rendering->output->failed || problem_no_memory(rendering->problem);
}

bool picture_render(const Picture *picture, Text *output, Problem *problem) {
    Rendering rendering = {.picture = picture, .output = output, .problem = problem};
    if (!library_load(&rendering.lib, problem))
        return false;
    if (picture->surface == SURFACE_TRIAL)
        return try_each(&rendering);
    if (!load(&rendering, picture->svg))
        return false;
    cairo_surface_t *surface = !find_size(&rendering)               ? NULL
                               : picture->surface == SURFACE_SCREEN ? open_screen(&rendering)
                                                                    : open_surface(&rendering);
    const bool ok = surface && draw(&rendering, surface);
    if (surface)
        rendering.lib.cairo_surface_destroy(surface);
    (rendering.lib.g_object_unref)(rendering.handle);
    return ok;
}
