#include "formats/export/export.h"

#include "formats/dxf/dxf.h"
#include "formats/render/images.h"

bool export_drawn(const Export *export, const Conversion *conversion, Text *drawn,
                  Problems *warnings, Problem *problem) {
    if (export->format == FORMAT_DXF)
        return dxf_export(&conversion->outlines, export->request, drawn, warnings, problem);
    Text svg = {0};
    text_add_all(&svg, &conversion->result.pieces);
    Picture picture = export->picture;
    picture.svg = text_slice(&svg);
    picture.size = conversion->sides;
    picture.surface = export->format == FORMAT_PDF   ? SURFACE_PDF
                      : export->format == FORMAT_EPS ? SURFACE_EPS
                      : export->format == FORMAT_PNG ? SURFACE_PNG
                                                     : SURFACE_SVG;
    const bool ok = svg.failed ? problem_no_memory(problem)
                               : renderer_draw(export->renderer, &picture, drawn, problem) &&
                                     images_check(&conversion->document, &picture, export->renderer,
                                                  warnings, problem);
    text_free(&svg);
    return ok;
}
