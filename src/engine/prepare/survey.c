#include "engine/prepare/survey.h"

#include "engine/restore/thin.h"
#include "engine/verdict/digits.h"

typedef struct {
    Task task;
    Drawing *drawing;
    Buffers *buffers;
} Survey;

static bool is_surveyed(const Shape *shape, const Settings *settings) {
    return !shape->fixed && shape->edge_count > 0 &&
           (shape->method.corners == CORNERS_AUTO || shape->method.rule.scheme == SCHEME_AUTO ||
            shape->method.rule.scheme == SCHEME_MONOTONE ||
            shape->method.corners == CORNERS_BY_ANGLE || settings->denoise != 0);
}

static bool lines_of(const Shape *shape, Arena *arena, Polylines *lines) {
    size_t count = 0;
    for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);)
        count++;
    Polyline *all = ARENA_NEW(arena, Polyline, count);
    *lines = (Polylines){all, count};
    for (RunWalk walk = {.shape = shape}; all && run_walk_next(&walk);)
        *all++ = walk.run->whole.line;
    return lines->at != NULL;
}

static Arena *evidence_arena(const Drawing *drawing, Buffers *buffers) {
    return drawing->keeps_evidence ? buffers->results : &buffers->passing;
}

bool survey_shape(const Drawing *drawing, Shape *shape, Buffers *buffers) {
    const Settings *settings = buffers->settings;
    if (!is_surveyed(shape, settings))
        return true;
    arena_reset(&buffers->stages);
    Polylines lines;
    shape->facts = ARENA_NEW(evidence_arena(drawing, buffers), ShapeFacts, 1);
    if (!shape->facts || !lines_of(shape, &buffers->stages, &lines))
        return false;
    const double bevels = settings->emit == EMIT_ARCS ? rounding_of_bevels(&lines, shape->size) : 0;
    const double quantum =
        greater(digits_quantum(&shape->path, &lines, shape->decimals), shape->step) *
        affine_stretch(&shape->to_page).major;
    *shape->facts =
        (ShapeFacts){.size = shape->extent,
                     .part_size = shape->size,
                     .rounding = rounding_measure(&lines, greater(quantum, bevels), shape->extent,
                                                  shape->size, settings->model),
                     .as_arcs = settings->emit == EMIT_ARCS,
                     .has_curves = shape->has_curves,
                     .sampled = shape->given,
                     .tracer = shape->tracer,
                     .denoise = settings->denoise};
    if (shape->given)
        return true;
    const Raster raster =
        raster_find(&lines, coordinate_error(&lines, shape->quantum, shape->extent), shape->extent,
                    shape->has_curves);
    if (raster.pixels.size == 0 && raster.grid.error == 0)
        return true;
    shape->facts->raster = arena_copy(buffers->results, &raster, 1, sizeof raster);
    return shape->facts->raster != NULL;
}

static bool needs_evidence(const ShapeFacts *facts) {
    return facts && (facts->sampled ? facts->tracer.pixel > 0
                                    : !facts->raster || !facts->raster->surely_pixels);
}

static bool measure_evidence(Task *task, size_t index, size_t worker) {
    const Survey *survey = (const Survey *)task;
    Shape *shape = &survey->drawing->shapes[index];
    Buffers *buffers = &survey->buffers[worker];
    if (!needs_evidence(shape->facts))
        return true;
    const Model *model = buffers->settings->model;
    Arena *arena = &buffers->stages;
    arena_reset(arena);
    Polylines lines;
    bool ok = lines_of(shape, arena, &lines);
    Knots *knots = ARENA_NEW(arena, Knots, lines.count);
    shape->evidence =
        ARENA_NEW(evidence_arena(survey->drawing, buffers), LineEvidence, lines.count);
    ok = ok && knots && shape->evidence;
    for (size_t i = 0; ok && i < lines.count; i++)
        ok = knots_thin(&lines.at[i], shape->facts->rounding.reach, model, arena, &knots[i]);
    return ok && watch_pass(buffers->settings->watch, 0, shape->edge_count) &&
           evidence_measure(knots, lines.count, shape->facts, model, arena, shape->evidence);
}

/* A small or straight contour shows no grid by itself, but is on that of the ones drawn near it. */
static bool share_grids(const Drawing *drawing, ptrdiff_t way, Arena *arena) {
    const Raster *latest = NULL;
    for (size_t i = 0; i < drawing->shape_count; i++) {
        const Shape *shape = &drawing->shapes[way > 0 ? i : drawing->shape_count - 1 - i];
        ShapeFacts *facts = shape->facts;
        Polylines lines;
        if (facts && facts->raster && facts->raster->grid.error > 0)
            latest = facts->raster;
        if (!facts || facts->raster || !latest || shape->exact_vertices)
            continue;
        arena_reset(arena);
        if (!lines_of(shape, arena, &lines))
            return false;
        facts->raster = grid_fits(&latest->grid, &lines) ? latest : NULL;
    }
    return true;
}

/* The contours of a plot run off its edge, or bound bands that adjoin. */
static void find_field(const Drawing *drawing) {
    const Shape *const end = drawing->shapes + drawing->shape_count;
    bool found = false;
    for (const Shape *s = drawing->shapes; s < end; s++)
        for (RunWalk walk = {.shape = s}; !found && s->facts && s->facts->raster &&
                                          s->facts->raster->grid.error > 0 && run_walk_next(&walk);)
            found = s->has_neighbours || !walk.run->whole.line.closed;
    for (const Shape *s = drawing->shapes; found && s < end; s++)
        if (s->facts)
            s->facts->of_field = true;
}

bool survey_lines(Drawing *drawing, Buffers *buffers) {
    Survey survey = {{measure_evidence}, drawing, buffers};
    find_field(drawing);
    return share_grids(drawing, 1, &buffers->stages) &&
           share_grids(drawing, -1, &buffers->stages) &&
           parallel_for(&survey.task, drawing->shape_count, drawing->settings.workers);
}
