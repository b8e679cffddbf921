#include "formats/dxf/write/export.h"

#include "formats/cutting/inspect.h"
#include "formats/cutting/nesting.h"
#include "formats/cutting/order.h"
#include "formats/dxf/read/units.h"
#include "formats/dxf/write/dxf_file.h"

/* In millimetres. Farther out, a double no longer resolves the usual decimals. */
#define FARTHEST 1e9

typedef struct {
    const Cuts *cuts;
    Fineness fineness;
    ToolShapes shapes;
    Toolpath toolpath;
    Box extent;
    DxfFile file;
    Problem *problem;
} DxfJob;

static bool write_track(DxfJob *job, const Track *track) {
    const double scale = job->fineness.millimetre;
    const Affine map = affine_compose(affine_scaling(scale, scale), track_map(job->cuts, track));
    const Contour *contour = &job->toolpath.contour;
    job->fineness.least = scale * track_tolerance(job->cuts, track);
    if (!contour_read(&job->toolpath.contour, &track->outline->path, track->move, &map,
                      job->fineness))
        return false;
    const Box *box = &contour->box;
    if (!(greater(greater(-box->low.x, -box->low.y), greater(box->high.x, box->high.y)) <=
          FARTHEST * greater(scale, 1)))
        return problem_set(job->problem, 0,
                           "an outline reaches more than %.0f km from the page, too far for DXF; "
                           "remove it, or give the drawing a smaller width and height",
                           FARTHEST / 1e6);
    if (!toolpath_make(&job->toolpath, job->shapes, job->problem))
        return false;
    job->extent = contour->segments.count < 2 ? job->extent : box_union(job->extent, *box);
    dxf_choose_pen(&job->file, track->outline->layer, track->outline->colour);
    entities_write(&job->file.pen, &job->toolpath);
    return true;
}

static bool write_cuts(DxfJob *job) {
    CutOrder order = {0};
    bool ok = cuts_order(job->cuts, &order);
    for (size_t i = 0; i < order.count; i++) {
        const Cut *cut = &job->cuts->list.items[order.items[i]];
        for (uint32_t k = 0; ok && k < cut->count; k++)
            ok = write_track(job, cut_track(job->cuts, cut, k));
    }
    ARRAY_FREE(&order);
    return ok;
}

static bool losses_warn(const Outlines *outlines, bool is_empty, Problems *warnings) {
    static const char *const names[LOSS_COUNT] = {
        [LOSS_TEXT] = "text",
        [LOSS_IMAGE] = "images",
        [LOSS_REFERENCE] = "<use> of what is not in the file",
        [LOSS_CLIP] = "clipping and masking",
        [LOSS_MARKERS] = "markers",
        [LOSS_DASHES] = "dashing",
        [LOSS_MALFORMED] = "malformed geometry",
        [LOSS_OTHER] = "other entities",
        [LOSS_FIT_POINTS] = "the exact course of splines that have only fit points"};
    Text list = {0};
    for (Loss loss = 0; loss < LOSS_COUNT; loss++) {
        const size_t count =
            outlines->losses[loss] + (loss == LOSS_TEXT ? outlines->labels.count : 0);
        if (count > 0)
            text_format(&list, "%s%s (%zu)", list.count > 0 ? ", " : "; left out: ", names[loss],
                        count);
    }
    if (outlines->losses[LOSS_TEXT] > 0)
        text_add_string(&list, "; convert text to paths to keep it");
    const char *losses = text_string(&list);
    bool ok = losses != NULL;
    if (ok && (is_empty || list.count > 0)) {
        Problem warning = {0};
        problem_set(&warning, 0, "%s carries only outlines%s%s",
                    outlines->keeps_unit ? "a new DXF" : "DXF",
                    is_empty ? ", and this drawing shows none" : "", losses);
        ok = ARRAY_PUSH(warnings, warning);
    }
    text_free(&list);
    return ok;
}

bool dxf_export(const Outlines *outlines, const Request *request, Text *output, Report *report,
                Problem *problem) {
    const double unit = outlines->keeps_unit ? outlines->pixels_per_unit : PIXELS_PER_MM;
    const double tolerance =
        request->tolerance.value *
        (request->tolerance.unit == UNIT_PIXEL ? 1 : outlines->pixels_per_unit);
    Layers layers = {0};
    Cuts cuts;
    DxfJob job = {&cuts,
                  {tolerance / unit, PIXELS_PER_MM / unit, 0},
                  request->settings.emit == EMIT_LINES ? SHAPES_LINES : SHAPES_CIRCLES,
                  .extent = box_empty(),
                  .problem = problem};
    dxf_begin(&job.file, &layers, request->dxf_version,
              outlines->keeps_unit && !outlines->unit_is_known
                  ? UNITS_NONE
                  : code_of_unit(unit / PIXELS_PER_MM));
    bool ok = cuts_find(outlines, &cuts) && cuts_nest(&cuts) &&
              layers_name(&layers, outlines, request->dxf_version) && write_cuts(&job);
    const bool is_empty = job.file.entity_count == 0;
    ok = ok && dxf_finish(&job.file, is_empty ? (Box){{0, 0}, {0, 0}} : job.extent, output) &&
         losses_warn(outlines, is_empty, &report->warnings) && cuts_check_gaps(&cuts, report) &&
         (!request->measures || cuts_describe(&cuts, report));
    toolpath_free(&job.toolpath);
    text_free(&job.file.entities.text);
    layers_free(&layers);
    cuts_free(&cuts);
    return ok || problem_no_memory(problem);
}
