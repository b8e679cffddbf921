#include "formats/export/from_dxf.h"

#include "base/platform/memory.h"
#include "engine/pipeline/smooth.h"
#include "formats/cutting/inspect.h"
#include "formats/cutting/nesting.h"
#include "formats/dxf/read/units.h"
#include "formats/dxf/restore/outlines.h"
#include "formats/dxf/restore/restore.h"
#include "formats/dxf/write/export.h"
#include "formats/dxf/write/splice.h"
#include "formats/request/sketch.h"
#include "formats/svg/write/picture.h"
#include "formats/svg/xml/gzip.h"

/* PDF readers show no larger page. */
#define LARGEST_PAGE_MM 5080.0
#define LARGEST_PNG_MM 2000.0
#define SHRUNK_PAGE_MM 500.0

#define TOO_MANY_COPIES "its blocks are copied too often"

static bool add_message(Problems *list, const char *text) {
    Problem message = {0};
    problem_set(&message, 0, "%s", text);
    return ARRAY_PUSH(list, message);
}

/* Headers often say inches or metres only because their program's template did. */
static bool note_unit(const DxfDrawing *dxf, Report *report) {
    const DxfUnit unit = unit_of_code(dxf->document->units);
    if (dxf->request->unit.value > 0 || unit.code == UNITS_MILLIMETRES ||
        (unit.code == UNITS_NONE && !dxf->request->measures))
        return true;
    Problem note = {0};
    problem_set(
        &note, 0, "it %s %s; if that is wrong, give the length of one unit, as in --unit %s",
        unit.code == UNITS_NONE ? "names no unit, and is taken to be in" : "says that it is in",
        unit.name, unit.code == UNITS_NONE ? "1in" : "1mm");
    return ARRAY_PUSH(&report->notes, note);
}

static bool uses_lengths(const Request *request) {
    return request->measures || request->tolerance.unit == UNIT_PIXEL ||
           request->denoise.unit == UNIT_PIXEL || request->join_reach.unit == UNIT_PIXEL ||
           request->max_move.unit == UNIT_PIXEL;
}

static bool inspect(const Outlines *outlines, const Request *request, Report *report) {
    Cuts cuts;
    const bool ok = cuts_find(outlines, &cuts) && cuts_check_gaps(&cuts, report) &&
                    (!request->measures || (cuts_nest(&cuts) && cuts_describe(&cuts, report)));
    cuts_free(&cuts);
    return ok;
}

static bool splice(DxfDrawing *dxf, DxfResult *result, Problem *problem) {
    Spliced spliced;
    drawing_free(&dxf->drawing); /* to make room for the new text */
    memory_trim();
    const bool ok = dxf_splice(dxf, &spliced, problem);
    *result = (DxfResult){spliced.pieces, spliced.added.text};
    return ok;
}

/* A site plan, or a part whose header says metres, is still to be looked at. */
static bool fit_page(Format format, Conversion *conversion, Report *report) {
    const double side = greater(conversion->sides.x, conversion->sides.y) / PIXELS_PER_MM;
    if (side <= (format == FORMAT_PNG ? LARGEST_PNG_MM : LARGEST_PAGE_MM))
        return true;
    Problem note = {0};
    conversion->enlargement = SHRUNK_PAGE_MM / side;
    problem_set(&note, 0, "it is %.3g m across, so the picture is at a scale of 1:%.3g",
                side / 1000, side / SHRUNK_PAGE_MM);
    return ARRAY_PUSH(&report->notes, note);
}

static bool draw(const Export *export, Slice svg, Text *drawn, Report *report, Problem *problem) {
    Request idle = usual_request();
    idle.only_guided = true; /* and it has no handles */
    idle.settings.workers = export->request->settings.workers;
    Conversion conversion;
    const bool ok = svg_convert(&conversion, svg, &idle, FOR_DRAWING, problem) &&
                    fit_page(export->format, &conversion, report) &&
                    export_drawn(export, &conversion, drawn, report, problem);
    conversion_free(&conversion);
    return ok;
}

static bool write_picture(const Export *export, const Outlines *outlines, Text *made,
                          Report *report, Problem *problem) {
    Text svg = {0};
    bool ok =
        svg_of_outlines(outlines, export->request, export->format == FORMAT_SVG ? made : &svg);
    Slice whole = text_slice(&svg);
    if (ok && export->format != FORMAT_SVG)
        ok = export->format == FORMAT_SVGZ ? gzip_pack(&(Slices){&whole, 1, 1}, made, problem)
                                           : draw(export, whole, made, report, problem);
    text_free(&svg);
    Problem warning = {0};
    problem_set(&warning, 0,
                "the picture has only outlines, text and dimensions; left out: other entities, "
                "such as hatches (%zu)",
                outlines->losses[LOSS_OTHER]);
    return ok && (outlines->losses[LOSS_OTHER] == 0 || ARRAY_PUSH(&report->warnings, warning));
}

/* In the coordinates of the drawing's picture. */
static bool add_sketches(const DxfDrawing *dxf, const Outlines *outlines, Report *report) {
    const double scale = 1 / outlines->pixels_per_unit;
    for (size_t i = 0; i < outlines->list.count; i++) {
        const Outline *outline = &outlines->list.items[i];
        if (!outline->shape || outline->is_remark)
            continue;
        const Row *row = &dxf->sources.items[outline->shape - dxf->drawing.shapes];
        const Affine to_view = affine_compose(affine_scaling(scale, scale), outline->to_pixels);
        sketch_add(&report->sketches, outline->shape, &to_view,
                   member_entity(dxf, row->first)->start);
    }
    return !report->sketches.failed;
}

static bool write_result(const Export *export, DxfDrawing *dxf, DxfResult *result, Report *report,
                         Problem *problem) {
    const Request *request = export->request;
    const bool in_place = export->format == FORMAT_DXF && request->dxf_version == DXF_USUAL;
    Outlines outlines;
    const OutlinesResult found = dxf_outlines_find(dxf, &outlines);
    bool ok = found != OUTLINES_NO_MEMORY &&
              (!request->sketches || add_sketches(dxf, &outlines, report)) &&
              ((export->format == FORMAT_DXF && !uses_lengths(request)) || note_unit(dxf, report));
    if (ok && in_place)
        ok = found == OUTLINES_FOUND ? inspect(&outlines, request, report)
                                     : add_message(&report->warnings, TOO_MANY_COPIES
                                                   " to check its outlines for gaps");
    else if (ok && found == OUTLINES_TOO_MANY)
        ok = problem_set(problem, 0,
                         TOO_MANY_COPIES " to draw, over the limit of twenty million segments; "
                                         "write DXF in its own version instead");
    else if (ok)
        ok = (export->format == FORMAT_DXF
                  ? dxf_export(&outlines, request, &result->made, report, problem)
                  : write_picture(export, &outlines, &result->made, report, problem)) &&
             ARRAY_PUSH(&result->pieces, text_slice(&result->made));
    outlines_free(&outlines);
    return ok && (!in_place || splice(dxf, result, problem));
}

bool export_from_dxf(const Export *export, Slice file, DxfResult *result, Report *report,
                     Problem *problem) {
    DxfDocument document;
    DxfDrawing dxf;
    *result = (DxfResult){0};
    const bool ok = dxf_restore(&document, &dxf, file, export->request, report, problem) &&
                    write_result(export, &dxf, result, report, problem);
    dxf_drawing_free(&dxf);
    dxf_document_free(&document);
    return ok || problem_no_memory(problem);
}

void dxf_result_free(DxfResult *result) {
    ARRAY_FREE(&result->pieces);
    text_free(&result->made);
}
