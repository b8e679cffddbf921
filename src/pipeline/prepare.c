#include "pipeline/prepare.h"

#include "pipeline/limits.h"
#include "pipeline/one_way.h"

#define TOLERANCE_PER_EDGE 0.02

static double default_tolerance(const Shape *shape, const Settings *settings) {
    const double for_size = TOLERANCE_PER_SIZE * shape->size;
    if (shape->given)
        return for_size;
    if (shape->method.rule.scheme == SCHEME_AUTO && shape->raster && shape->raster->grid.error > 0)
        return greater(settings->model->contour_tolerance * grid_cell(&shape->raster->grid),
                       shape->facets.noise);
    if (shape->method.rule.scheme != SCHEME_AUTO || shape->facets.bulge == 0)
        return lesser(for_size, TOLERANCE_PER_EDGE * shape->length / shape->edge_count);
    /* One arc through rounded vertices can miss the others by twice their rounding. */
    const double above_noise =
        lesser(shape->facets.noise, for_size * 2) * (settings->emit == EMIT_ARCS ? 2 : 1);
    return greater(lesser(settings->model->restored_tolerance * shape->facets.bulge, for_size),
                   above_noise);
}

/* The frame of a contour plot passes for pixels, so a grid counts for more than any pixels do. */
static double raster_weight(const Raster *raster) {
    return !raster ? 0 : raster->grid.error > 0 ? INFINITY : (double)raster->pixels.unit_edges;
}

/* Gives the chain a copy that may be changed. NULL when memory runs out. */
static Facets *own_facets(Chain *chain, Arena *arena) {
    Facets *own = arena_copy(arena, chain->facets, 1, sizeof *own);
    chain->facets = own ? own : chain->facets;
    return own;
}

/* A shared chain gets the finest tolerance of its owners, and the most that any knows of facets. */
static bool hand_to_chain(const Shape *shape, double tolerance, Arena *arena, Chain *chain) {
    const Facets *other = &shape->facets;
    if (raster_weight(shape->raster) > raster_weight(chain->raster))
        chain->raster = shape->raster;
    if (chain->tolerance == 0) {
        chain->facets = other;
        chain->tolerance = tolerance;
        return true;
    }
    chain->tolerance = lesser(chain->tolerance, tolerance);
    Facets *own = own_facets(chain, arena);
    if (!own)
        return false;
    own->noise = lesser(own->noise, other->noise);
    own->usual_turn = greater(own->usual_turn, other->usual_turn);
    own->convincing = greater(own->convincing, other->convincing);
    own->flowing |= other->flowing;
    own->plotted |= other->plotted;
    own->series &= other->series;
    own->designed &= other->designed;
    own->bulge = greater(own->bulge, other->bulge);
    own->rough_edge = greater(own->rough_edge, other->rough_edge);
    return true;
}

static bool choose_noise(Chain *chain, const Settings *settings, Arena *arena) {
    const Shape *shape = chain->shape;
    const bool restores = shape->method.rule.scheme == SCHEME_AUTO &&
                          shape->method.corners == CORNERS_AUTO && !shape->method.overruled;
    const bool may_leave_vertices = restores && !shape->exact_vertices && !chain->line.normals;
    if (chain->fixed || chain->keeps_vertices || chain->line.count < 3 ||
        !(may_leave_vertices || settings->denoise != 0))
        return true;
    Raster raster = chain->raster ? *chain->raster : (Raster){.size = shape->size};
    raster.step = shape->lattice;
    if (shape->given && shape->lump == 0)
        return true;
    Noise noise = shape->lump > 0 ? noise_of_lumps(&chain->line, shape->lump, shape->lump_length)
                                  : noise_choose(&chain->line, &raster, chain->facets,
                                                 settings->denoise, settings->model);
    if (noise.kind == NOISE_NONE || !(may_leave_vertices || noise_is_visible(&noise)))
        return true;
    if (settings->tolerance == 0)
        chain->tolerance = settings->model->averaged_tolerance * noise.deviation;
    if (settings->denoise == DENOISE_AUTO)
        chain->denoise = noise.height;
    else if (shape->lump > 0)
        chain->denoise = shape->lump;
    noise.as_arcs = settings->emit == EMIT_ARCS;
    chain->noise = arena_copy(arena, &noise, 1, sizeof noise);
    return chain->noise != NULL;
}

static bool is_on_rim(const Box *box, Point a, Point b, double noise) {
    return (fabs(a.x - b.x) <= noise && lesser(a.x - box->low.x, box->high.x - a.x) <= noise) ||
           (fabs(a.y - b.y) <= noise && lesser(a.y - box->low.y, box->high.y - a.y) <= noise);
}

/* Where regions fill a picture, its rim is no trace of anything. */
static void hold_rim(Chain *chain, const Box *map) {
    const Polyline *line = &chain->line;
    if (!chain->noise || chain->shared || !chain->shape->has_neighbours)
        return;
    for (uint32_t i = 0; i < polyline_edges(line); i++) {
        if (is_on_rim(map, polyline_point(line, i), polyline_point(line, i + 1),
                      chain->noise->deviation / 16) &&
            noise_is_visible(chain->noise)) {
            line->vertices[i].restraint = RESTRAINT_STRAIGHT;
            chain->restrained = true;
        }
    }
}

static Box box_of_runs(const Shape *shape) {
    Box box = box_empty();
    for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);)
        for (uint32_t i = 0; i < walk.run->whole.line.count; i++)
            box = box_with(box, walk.run->whole.line.vertices[i].at);
    return box;
}

static bool mark_frame(Chain *chain, const Box *outline, Arena *arena) {
    const Polyline *line = &chain->line;
    const Grid *grid = &chain->raster->grid;
    Facets *own = own_facets(chain, arena);
    if (!own)
        return false;
    own->cell = grid_cell(grid);
    for (uint32_t i = 0; i < polyline_edges(line); i++) {
        const Point from = polyline_point(line, i);
        const Point to = polyline_point(line, i + 1);
        line->vertices[i].frame =
            is_on_rim(outline, from, to, grid->error) && grid_has_edge(grid, from, to);
    }
    return true;
}

typedef struct {
    Task task;
    Drawing *drawing;
    Box map; /* round the shapes that have neighbours */
} Preparing;

static bool prepare_own_chains(Task *task, size_t index, size_t worker) {
    const Preparing *job = (const Preparing *)task;
    const Settings *settings = &job->drawing->settings;
    const Shape *shape = &job->drawing->shapes[index];
    Box outline = box_empty();
    for (Chain *chain = shape->chains; chain; chain = chain->next) {
        if (chain->raster && chain->raster->grid.error > 0) {
            outline = outline.low.x > outline.high.x ? box_of_runs(shape) : outline;
            if (!mark_frame(chain, &outline, &job->drawing->arenas[worker]))
                return false;
        }
        chain->denoise = greater(settings->denoise, 0);
        chain->as_arcs = settings->emit == EMIT_ARCS;
        if (!choose_noise(chain, settings, &job->drawing->arenas[worker]))
            return false;
        if (chain->denoise > 0)
            chain->tolerance = lesser(chain->tolerance, TOLERANCE_PER_DENOISE * chain->denoise);
        hold_rim(chain, &job->map);
    }
    return true;
}

static bool hand_to_chains(const Shape *shape, Preparing *job) {
    const Settings *settings = &job->drawing->settings;
    const double tolerance =
        settings->tolerance > 0
            ? greater(settings->tolerance,
                      FINEST_TOLERANCE_PER_EDGE * shape->length / shape->edge_count)
            : default_tolerance(shape, settings);
    for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);) {
        const Polyline *line = &walk.run->whole.line;
        const bool one_way[2] = {polyline_is_one_way(line, (Point){1, 0}),
                                 polyline_is_one_way(line, (Point){0, 1})};
        for (uint32_t i = 0; i < run_piece_count(walk.run); i++) {
            Chain *chain = run_piece(walk.run, i).chain;
            if (!hand_to_chain(shape, tolerance, job->drawing->arenas, chain))
                return false;
            chain->one_way[0] |= one_way[0];
            chain->one_way[1] |= one_way[1];
        }
    }
    if (shape->has_neighbours && settings->denoise != 0)
        job->map = box_union(job->map, box_of_runs(shape));
    return true;
}

bool chains_prepare(Drawing *drawing) {
    Preparing job = {{prepare_own_chains}, drawing, box_empty()};
    for (Shape *s = drawing->shapes; s < drawing->shapes + drawing->shape_count; s++) {
        s->facets.coarse = drawing->settings.holes;
        if (!s->fixed && s->edge_count > 0 && !hand_to_chains(s, &job))
            return false;
    }
    return parallel_for(&job.task, drawing->shape_count, drawing->settings.workers);
}
