#include "formats/dxf/dxf.h"

#include "formats/dxf/dxf_file.h"
#include "formats/dxf/reduce.h"
#include "formats/syntax/number.h"

#define MILLIMETRES_PER_PIXEL (MM_PER_INCH / PIXELS_PER_INCH)
/* In millimetres. Farther out, a double no longer resolves the usual decimals. */
#define FARTHEST 1e9
#define FINEST_TOLERANCE_PER_SIZE 1e-10
#define DIGIT_PER_TOLERANCE 1e-3

enum { FEWEST_DECIMALS = 6, MOST_DECIMALS = 15 };

typedef struct {
    Affine from_pixels;
    double tolerance; /* 0: by each contour's size */
    bool lines_only;
    Contour contour;
    Reducer reducer;
    Bulges bulges;
    Box extent;
    DxfFile file;
    Problem *problem;
} DxfJob;

static bool is_in_range(const Box *box) {
    return box->low.x >= -FARTHEST && box->low.y >= -FARTHEST && box->high.x <= FARTHEST &&
           box->high.y <= FARTHEST;
}

static bool write_contour(DxfJob *job) {
    const Contour *contour = &job->contour;
    if (!is_in_range(&contour->box))
        return problem_set(job->problem, 0,
                           "an outline reaches more than %.0f km from the page, too far for DXF; "
                           "remove it, or give the drawing a smaller width and height",
                           FARTHEST / 1e6);
    if (contour->segments.count < 2)
        return true;
    if (contour->tolerance < FINEST_TOLERANCE_PER_SIZE * box_extent(&contour->box))
        return problem_set(
            job->problem, 0,
            "--tolerance is too fine for an outline of this size; choose a larger one");
    job->extent = box_union(job->extent, contour->box);
    job->file.decimals = (int)clamp(decimals_for(DIGIT_PER_TOLERANCE * contour->tolerance),
                                    FEWEST_DECIMALS, MOST_DECIMALS);
    Round circle;
    if (!job->lines_only && contour_is_round(contour, &circle)) {
        dxf_add_circle(&job->file, &circle);
        return true;
    }
    if (!(job->lines_only ? reduce_to_lines : reduce_to_arcs)(&job->reducer, contour, job->problem))
        return false;
    if (!bulges_make(&job->reducer.segments, contour->closed, contour->tolerance, &job->bulges))
        return problem_no_memory(job->problem);
    if (job->bulges.count > 1)
        dxf_add_polyline(&job->file, &job->bulges, contour->closed);
    return true;
}

static bool write_outline(DxfJob *job, const Outline *outline) {
    const Path *path = &outline->path;
    const Affine to_millimetres = affine_compose(job->from_pixels, outline->to_pixels);
    dxf_choose_pen(&job->file, outline->layer, outline->colour);
    for (PathPlace move = {0, 0}; move.verb < path->verbs.count;
         move = path_subpath_end(path, move)) {
        if (!contour_read(&job->contour, path, move, &to_millimetres, job->tolerance))
            return problem_no_memory(job->problem);
        if (!write_contour(job))
            return false;
    }
    return true;
}

static bool warn_of_losses(const Outlines *outlines, bool is_empty, Problems *warnings) {
    static const char *const names[LOSS_COUNT] = {[LOSS_TEXT] = "text",
                                                  [LOSS_IMAGE] = "images",
                                                  [LOSS_REFERENCE] =
                                                      "<use> of what is not in the file",
                                                  [LOSS_CLIP] = "clipping and masking",
                                                  [LOSS_MARKERS] = "markers",
                                                  [LOSS_DASHES] = "dashing",
                                                  [LOSS_MALFORMED] = "malformed geometry"};
    Text list = {0};
    for (Loss loss = 0; loss < LOSS_COUNT; loss++)
        if (outlines->losses[loss] > 0)
            text_format(&list, "%s%s (%zu)", list.count > 0 ? ", " : "; left out: ", names[loss],
                        outlines->losses[loss]);
    if (outlines->losses[LOSS_TEXT] > 0)
        text_add_string(&list, "; convert text to paths to keep it");
    const char *losses = text_string(&list);
    bool ok = losses != NULL;
    if (ok && (is_empty || list.count > 0)) {
        Problem warning = {0};
        problem_set(&warning, 0, "DXF carries only outlines%s%s",
                    is_empty ? ", and this drawing shows none" : "", losses);
        ok = ARRAY_PUSH(warnings, warning);
    }
    text_free(&list);
    return ok;
}

/* The origin is the bottom left corner of the sheet. */
static DxfJob job_for(const Outlines *outlines, const Request *request, const Layers *layers,
                      Problem *problem) {
    const double scale = MILLIMETRES_PER_PIXEL;
    return (DxfJob){.from_pixels = {scale, 0, 0, -scale, 0, scale * outlines->height},
                    .tolerance =
                        request->tolerance.value *
                        (request->tolerance.unit == UNIT_PIXEL ? 1 : outlines->pixels_per_unit) *
                        scale,
                    .lines_only = request->settings.emit == EMIT_LINES,
                    .extent = box_empty(),
                    .file = {.layers = layers},
                    .problem = problem};
}

static void job_free(DxfJob *job) {
    ARRAY_FREE(&job->contour.segments);
    reducer_free(&job->reducer);
    ARRAY_FREE(&job->bulges);
    text_free(&job->file.entities);
}

bool dxf_export(const Outlines *outlines, const Request *request, Text *output, Problems *warnings,
                Problem *problem) {
    Layers layers = {0};
    DxfJob job = job_for(outlines, request, &layers, problem);
    bool ok = layers_name(&layers, outlines);
    for (size_t i = 0; ok && i < outlines->list.count; i++)
        ok = write_outline(&job, &outlines->list.items[i]);
    const bool is_empty = job.file.entity_count == 0;
    ok = ok && dxf_finish(&job.file, is_empty ? (Box){{0, 0}, {0, 0}} : job.extent, output) &&
         warn_of_losses(outlines, is_empty, warnings);
    job_free(&job);
    layers_free(&layers);
    return ok || problem_no_memory(problem);
}
