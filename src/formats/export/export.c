#include "formats/export/export.h"

#include "formats/dxf/write/export.h"
#include "formats/render/images.h"

bool export_drawn(const Export *export, const Conversion *conversion, Text *drawn, Report *report,
                  Problem *problem) {
    if (export->format == FORMAT_DXF)
        return dxf_export(&conversion->outlines, export->request, drawn, report, problem);
    Text svg = {0};
    text_add_all(&svg, &conversion->result.pieces);
    Picture picture = export->picture;
    picture.svg = text_slice(&svg);
    picture.size = conversion->sides;
    picture.zoom = conversion->enlargement;
    picture.surface = export->format == FORMAT_PDF   ? SURFACE_PDF
                      : export->format == FORMAT_EPS ? SURFACE_EPS
                      : export->format == FORMAT_PNG ? SURFACE_PNG
                                                     : SURFACE_SVG;
    const bool ok = svg.failed ? problem_no_memory(problem)
                               : renderer_draw(export->renderer, &picture, drawn, problem) &&
                                     images_check(&conversion->document, &picture, export->renderer,
                                                  &report->warnings, problem);
    text_free(&svg);
    return ok;
}
