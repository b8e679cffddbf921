#include "formats/dxf/restore/restore.h"

#include "base/platform/memory.h"
#include "engine/pipeline/assemble.h"
#include "engine/pipeline/smooth.h"
#include "engine/pipeline/summary.h"
#include "formats/dxf/groups/decode.h"
#include "formats/dxf/read/read.h"
#include "formats/dxf/restore/choice.h"

#include <stdio.h>

/* The close of a row draws no edge, and so neither does that of its result. */
static bool keep_result(DxfDrawing *dxf, size_t index, Path *path, Origins *origins) {
    const Shape *shape = &dxf->drawing.shapes[index];
    Row *row = &dxf->sources.items[index];
    const bool changed = shape_is_changed(shape);
    if (!changed && !(row->mended && row->chosen && dxf->request->joins))
        return true;
    const Path *own = &row->path;
    row->tolerance = shape_tolerance(shape);
    origins->count = 0;
    for (PathPlace at = {0, 0}; !changed && at.verb < own->verbs.count; at = path_next(own, at))
        if (!ARRAY_PUSH(origins, (Origin){path_next(own, at).point - 1, true}))
            return false;
    if (changed && !shape_assemble(shape, &dxf->drawing.settings, path, &(int){0}, origins))
        return false;
    const bool traced = !changed || !shape->given;
    row->origins = traced ? ARENA_COPY(&dxf->arena, origins) : NULL;
    return (row->origins || !traced) && path_keep(changed ? path : own, &dxf->arena, &row->result);
}

static bool report_shape(const DxfDrawing *dxf, size_t index, Report *report) {
    const Row *row = &dxf->sources.items[index];
    const Entity *first = member_entity(dxf, row->first);
    char handle[24] = "";
    ShapeEntry entry = {.place = first->start, .nodes = path_node_count(&row->result)};
    const uint64_t number = dxf->request->explains ? entity_fields(dxf->document, first).handle : 0;
    if (number != 0)
        (void)snprintf(handle, sizeof handle, "%llX", (unsigned long long)number);
    else if (dxf->request
                 ->explains) /* lines would take long to count, and a binary file has none */
        (void)snprintf(handle, sizeof handle, "byte %u", first->start);
    entry.name = slice_of(handle);
    return report_add_shape(report, dxf->request, &dxf->drawing.shapes[index], entry);
}

static bool warn_of_unread(const DxfDocument *document, Report *report) {
    static const char *const reasons[UNREAD_COUNT] = {"in 3D", "of unknown type", "malformed"};
    Text list = {0};
    for (Unread why = 0; why < UNREAD_COUNT; why++) {
        if (document->unread[why] > 0)
            text_format(&list, "%s%zu %s", list.count > 0 ? ", " : "", document->unread[why],
                        reasons[why]);
        if (document->unread[why] > 0 && why == UNREAD_UNKNOWN) {
            text_add_string(&list, " (such as ");
            text_add_decoded(&list,
                             (Slice){document->first_unknown.start,
                                     size_min(document->first_unknown.length, 40)},
                             document->code_page);
            text_add_string(&list, ")");
        }
    }
    Problem warning = {0};
    const bool any = list.count > 0;
    bool ok = text_string(&list) != NULL;
    if (ok && any) {
        problem_set(&warning, 0, "some entities are neither restored nor drawn: %s", list.items);
        ok = ARRAY_PUSH(&report->warnings, warning);
    }
    text_free(&list);
    return ok;
}

static Idleness find_idleness(const DxfDrawing *dxf) {
    EdgeCounts counts = {0};
    for (size_t i = 0; i < dxf->sources.count; i++)
        if (dxf->sources.items[i].chosen)
            edges_count(&dxf->drawing.shapes[i], false, &counts);
    counts.loose = 0; /* they have been joined, as far as they can be */
    const Idleness idleness = idleness_of(&counts, dxf->request);
    if (dxf->document->tied > counts.free)
        return IDLE_TIED;
    /* To round the corners is no advice for a part. */
    return idleness == IDLE_ALL_CORNERS || idleness == IDLE_NO_POLYLINES ? IDLE_NOT_FACETED
                                                                         : idleness;
}

static bool finish(DxfDrawing *dxf, Report *report) {
    Path path = {0};
    Origins origins = {0};
    bool ok = warn_of_unread(dxf->document, report);
    for (size_t i = 0; ok && i < dxf->sources.count; i++)
        ok = keep_result(dxf, i, &path, &origins) && report_shape(dxf, i, report);
    report->pixels_per_unit = dxf->pixels_per_unit;
    report->is_physical = true;
    if (ok && report->smoothed == 0 && report->coarse_holes == 0 && report->warnings.count == 0)
        report->idleness = find_idleness(dxf);
    path_free(&path);
    ARRAY_FREE(&origins);
    return ok;
}

bool dxf_restore(DxfDocument *document, DxfDrawing *dxf, Slice file, const Request *request,
                 Report *report, Problem *problem) {
    *dxf = (DxfDrawing){0};
    if (!dxf_read(document, file, request->dxf_version == DXF_USUAL ? TIES_KEPT : TIES_CUT,
                  problem))
        return false;
    if (request->handles == HANDLES_ADD || request->nodes.count > 0)
        return problem_set(problem, 0, "%s is for SVG, and this is DXF; convert it first",
                           request->nodes.count > 0 ? "--selected-nodes" : "--handles");
    const bool made = dxf_drawing_make(dxf, document, request);
    path_free(&document->geometry);
    memory_trim();
    return (made && shapes_choose(dxf, problem) &&
            failure_explain(drawing_smooth(&dxf->drawing), &dxf->drawing.settings,
                            request->audience, problem) &&
            finish(dxf, report)) ||
           problem_no_memory(problem);
}
