/* A smoothed document in one of the drawn formats. */
#ifndef PNSMOOTH_FORMATS_EXPORT_EXPORT_H
#define PNSMOOTH_FORMATS_EXPORT_EXPORT_H

#include "formats/export/format.h"
#include "formats/render/renderer.h"
#include "formats/svg/convert.h"

typedef struct {
    Format format;
    const Request *request; /* that it was smoothed by */
    Picture picture;        /* its path, resolution and limits */
    Renderer *renderer;
} Export;

static inline Purpose purpose_for(Format format) {
    return format == FORMAT_DXF      ? FOR_OUTLINES
           : format_is_drawn(format) ? FOR_DRAWING
                                     : FOR_EDITING;
}

/* The conversion must have had the format's purpose. */
bool export_drawn(const Export *export, const Conversion *conversion, Text *drawn, Report *report,
                  Problem *problem);

/* DXF has arcs and no cubics, and only arcs keep a hole's one radius. */
static inline void request_suit_format(Request *request, Format format) {
    request->to_scale = format == FORMAT_DXF;
    if (format == FORMAT_DXF && !request->emit_given && request->settings.levels == NOT_SET)
        request->settings.emit = EMIT_ARCS;
}

#endif
