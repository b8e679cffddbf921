#include "pipeline/survey.h"

#include "denoise/digits.h"
#include "restore/thin.h"

/* Between curves, a few equal short edges are by design. */
enum { FEWEST_STAIRS_AMONG_CURVES = 16 };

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

static bool measure_facets(Shape *shape, const Polylines *lines, Buffers *buffers) {
    const Context context = {buffers->settings->model, &shape->facets, &buffers->stages, 0};
    Knots *knots = ARENA_NEW(context.arena, Knots, lines->count);
    bool ok = knots != NULL;
    for (size_t i = 0; ok && i < lines->count; i++)
        ok = knots_thin(&lines->at[i], &context, &knots[i]);
    const ShapeFacts facts = {knots,
                              lines->count,
                              shape->size,
                              shape->facets.noise,
                              shape->has_curves,
                              shape->has_neighbours};
    return ok && facets_measure(&facts, context.model, context.arena, &shape->facets);
}

bool survey_noise(Shape *shape, Buffers *buffers) {
    if (!is_surveyed(shape, buffers->settings))
        return true;
    arena_reset(&buffers->stages);
    Polylines lines;
    if (!lines_of(shape, &buffers->stages, &lines))
        return false;
    const double quantum =
        digits_quantum(&shape->path, shape->decimals) * affine_stretch(&shape->to_page).major;
    const Rounding rounding =
        rounding_measure(&lines, quantum, shape->size, buffers->settings->model);
    shape->facets.noise = rounding.noise;
    shape->lattice = rounding.step;
    if (shape->given) { /* its own lines were drawn as lines, and the rest carries its normals */
        shape->facets = (Facets){.noise = buffers->settings->model->least_noise * shape->size,
                                 .designed = true};
        return true;
    }
    Raster raster = raster_find(&lines, shape->quantum, shape->size);
    if (shape->has_curves && raster.pixels.unit_edges < FEWEST_STAIRS_AMONG_CURVES)
        raster.pixels = (Pixels){0};
    if (raster.pixels.size > 0 || raster.grid.error > 0) {
        shape->raster = arena_copy(buffers->results, &raster, 1, sizeof raster);
        if (!shape->raster)
            return false;
    }
    return true;
}

static bool survey_shape(Task *task, size_t index, size_t worker) {
    const Survey *survey = (const Survey *)task;
    Shape *shape = &survey->drawing->shapes[index];
    Buffers *buffers = &survey->buffers[worker];
    if (!is_surveyed(shape, buffers->settings) || shape->given ||
        (shape->raster && raster_is_pixels(shape->raster)))
        return true;
    arena_reset(&buffers->stages);
    Polylines lines;
    return lines_of(shape, &buffers->stages, &lines) && measure_facets(shape, &lines, buffers);
}

/* A small or straight contour shows no grid by itself, but is on that of the ones drawn near it. */
static bool share_grids(const Drawing *drawing, ptrdiff_t way, Arena *arena) {
    const Raster *latest = NULL;
    for (size_t i = 0; i < drawing->shape_count; i++) {
        Shape *shape = &drawing->shapes[way > 0 ? i : drawing->shape_count - 1 - i];
        Polylines lines;
        if (shape->raster && shape->raster->grid.error > 0)
            latest = shape->raster;
        if (shape->raster || !latest || shape->exact_vertices ||
            !is_surveyed(shape, &drawing->settings))
            continue;
        arena_reset(arena);
        if (!lines_of(shape, arena, &lines))
            return false;
        shape->raster = grid_fits(&latest->grid, &lines) ? latest : NULL;
    }
    return true;
}

bool survey_facets(Drawing *drawing, Buffers *buffers) {
    Survey survey = {{survey_shape}, drawing, buffers};
    if (!parallel_for(&survey.task, drawing->shape_count, drawing->settings.workers))
        return false;
    return share_grids(drawing, 1, &buffers->stages) && share_grids(drawing, -1, &buffers->stages);
}
