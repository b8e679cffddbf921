/* cairo and librsvg, loaded only when a format needs them: loading takes longer than smoothing a
 * small file. Each function keeps the type that its own header gives it. */
#ifndef PNSMOOTH_FORMATS_RENDER_LIBRARY_H
#define PNSMOOTH_FORMATS_RENDER_LIBRARY_H

#include "base/problem.h"

#include <cairo-pdf.h>
#include <cairo-ps.h>
#include <cairo-svg.h>
#include <librsvg/rsvg.h>

// clang-format off
#define RENDER_FUNCTIONS(EACH) \
    EACH(cairo_create) \
    EACH(cairo_destroy) \
    EACH(cairo_image_surface_create) \
    EACH(cairo_pdf_surface_create_for_stream) \
    EACH(cairo_ps_surface_create_for_stream) \
    EACH(cairo_ps_surface_set_eps) \
    EACH(cairo_transform) \
    EACH(cairo_image_surface_create_for_data) \
    EACH(cairo_status_to_string) \
    EACH(cairo_surface_destroy) \
    EACH(cairo_surface_finish) \
    EACH(cairo_surface_status) \
    EACH(cairo_surface_write_to_png_stream) \
    EACH(cairo_svg_surface_create_for_stream) \
    EACH(cairo_svg_surface_set_document_unit) \
    EACH(g_error_free) \
    EACH(g_file_new_for_path) \
    EACH(g_memory_input_stream_new_from_data) \
    EACH(g_object_unref) \
    EACH(rsvg_handle_get_geometry_for_layer) \
    EACH(rsvg_handle_new_from_stream_sync) \
    EACH(rsvg_handle_render_document) \
    EACH(rsvg_handle_set_dpi)
// clang-format on

typedef struct {
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a declarator */
#define DECLARE(name) __typeof__(name) *name;
    RENDER_FUNCTIONS(DECLARE)
#undef DECLARE
} Library;

/* The libraries stay loaded: GLib cannot be unloaded. */
bool library_load(Library *library, Problem *problem);

#endif
