#include "engine/prepare/prepare.h"

#include "engine/drawing/limits.h"
#include "engine/drawing/restraints.h"
#include "engine/drawing/tolerances.h"
#include "engine/promises/one_way.h"

#define TOLERANCE_PER_EDGE 0.02
/* With a looser one, a small loop could collapse. */
#define TOLERANCE_PER_LOOP 0.1

static double default_tolerance(const Shape *shape, const Verdict *verdict,
                                const Settings *settings) {
    const double for_size = TOLERANCE_PER_SIZE * shape->size;
    if (shape->given)
        return for_size;
    if (shape->method.rule.scheme == SCHEME_AUTO && verdict_cell(verdict) > 0)
        return greater(settings->model->contour_tolerance * verdict_cell(verdict),
                       verdict->rounding);
    if (shape->method.rule.scheme != SCHEME_AUTO || verdict->bulge == 0)
        return lesser(for_size, TOLERANCE_PER_EDGE * shape->length / shape->edge_count);
    /* One arc through rounded vertices can miss the others by twice their rounding. */
    const double above_noise =
        lesser(verdict->rounding, for_size * 2) * (settings->emit == EMIT_ARCS ? 2 : 1);
    return greater(lesser(settings->model->restored_tolerance * verdict->bulge, for_size),
                   above_noise);
}

/* The frame of a contour plot passes for pixels, so a grid counts for more than any pixels do. */
static double raster_weight(const Raster *raster) {
    return !raster ? 0 : raster->grid.error > 0 ? INFINITY : (double)raster->pixels.unit_edges;
}

static bool is_bolder(const Verdict *a, const Verdict *b) {
    if (raster_weight(a->raster) != raster_weight(b->raster))
        return raster_weight(a->raster) > raster_weight(b->raster);
    if (noise_is_visible(&a->noise) != noise_is_visible(&b->noise))
        return noise_is_visible(&a->noise);
    return a->bulge != b->bulge ? a->bulge > b->bulge : a->kind > b->kind;
}

/* A shared chain gets the finest tolerance of its owners, and the boldest of their verdicts. */
static void hand_to_chain(const Verdict *verdict, double tolerance, Chain *chain) {
    Attempt *first = &chain->result.attempt;
    if (first->tolerance == 0 || is_bolder(verdict, chain->verdict))
        chain->verdict = verdict;
    first->tolerance = first->tolerance == 0 ? tolerance : lesser(first->tolerance, tolerance);
}

/* Unasked, only `auto` may leave the vertices. */
static const Noise *noise_to_fit(const Chain *chain) {
    const Shape *shape = chain->shape;
    const Noise *noise = &chain->verdict->noise;
    const bool may_leave_vertices = shape_is_inferred(shape) && !chain->line.normals;
    return !chain->fixed && !chain->keeps_vertices && chain->line.count >= 3 &&
                   noise->kind != NOISE_NONE && (may_leave_vertices || noise_is_visible(noise))
               ? noise
               : NULL;
}

static bool is_on_rim(const Box *box, Point a, Point b, double noise) {
    return (fabs(a.x - b.x) <= noise && lesser(a.x - box->low.x, box->high.x - a.x) <= noise) ||
           (fabs(a.y - b.y) <= noise && lesser(a.y - box->low.y, box->high.y - a.y) <= noise);
}

/* Where regions fill a picture, its rim is no trace of anything. */
static bool hold_rim(Chain *chain, const Box *map, Arena *arena) {
    const Polyline *line = &chain->line;
    Attempt *first = &chain->result.attempt;
    Restraint *restraints = NULL;
    if (!first->noise || !noise_is_visible(first->noise) || chain->shared ||
        !chain->shape->has_neighbours)
        return true;
    for (uint32_t i = 0; i < polyline_edges(line); i++) {
        if (!is_on_rim(map, polyline_point(line, i), polyline_point(line, i + 1),
                       first->noise->deviation / 16))
            continue;
        restraints = restraints ? restraints : attempt_restrain(first, line, arena);
        if (!restraints)
            return false;
        restraints[i] = RESTRAINT_STRAIGHT;
    }
    return true;
}

static Box box_of_runs(const Shape *shape) {
    Box box = box_empty();
    for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);)
        box = box_union(box, polyline_box(&walk.run->whole.line));
    return box;
}

static double loosest_for_line(const Polyline *line) {
    const Box box = polyline_box(line);
    return line->closed ? TOLERANCE_PER_LOOP * box_extent(&box) : INFINITY;
}

static void mark_frame(Polyline *line, const Grid *grid, const Box *outline) {
    for (uint32_t i = 0; i < polyline_edges(line); i++) {
        const Point from = polyline_point(line, i);
        const Point to = polyline_point(line, i + 1);
        line->vertices[i].frame =
            is_on_rim(outline, from, to, grid->error) && grid_has_edge(grid, from, to);
    }
}

static void hand_to_chains(const Shape *shape, const Settings *settings) {
    if (shape->fixed || shape->edge_count == 0)
        return;
    const double finest = shape_finest_tolerance(shape);
    for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);) {
        const Polyline *line = &walk.run->whole.line;
        const Verdict *verdict = walk.run->whole.verdict;
        const double tolerance =
            settings->tolerance > 0
                ? greater(lesser(settings->tolerance, loosest_for_line(line)), finest)
                : default_tolerance(shape, verdict, settings);
        const bool one_way[2] = {polyline_is_one_way(line, (Point){1, 0}),
                                 polyline_is_one_way(line, (Point){0, 1})};
        for (uint32_t i = 0; i < run_piece_count(walk.run); i++) {
            Chain *chain = run_piece(walk.run, i).chain;
            hand_to_chain(verdict, tolerance, chain);
            chain->one_way[0] |= one_way[0];
            chain->one_way[1] |= one_way[1];
        }
    }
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
    if (!shape->has_neighbours)
        hand_to_chains(shape, settings);
    for (Chain *chain = shape->chains; chain; chain = chain->next) {
        if (verdict_cell(chain->verdict) > 0) {
            outline = outline.low.x > outline.high.x ? box_of_runs(shape) : outline;
            mark_frame(&chain->line, &chain->verdict->raster->grid, &outline);
        }
        Attempt *first = &chain->result.attempt;
        const Noise *noise = first->noise = noise_to_fit(chain);
        chain->denoise = noise && settings->denoise == DENOISE_AUTO ? noise->height
                                                                    : greater(settings->denoise, 0);
        if (noise && settings->tolerance == 0)
            first->tolerance = settings->model->fitted_tolerance * noise->deviation;
        if (chain->denoise > 0)
            first->tolerance = lesser(first->tolerance, TOLERANCE_PER_DENOISE * chain->denoise);
        first->tolerance = lesser(first->tolerance, loosest_tolerance(settings));
        if (!hold_rim(chain, &job->map, &job->drawing->arenas[worker]))
            return false;
    }
    return true;
}

bool chains_prepare(Drawing *drawing) {
    Preparing job = {{prepare_own_chains}, drawing, box_empty()};
    for (Shape *s = drawing->shapes; s < drawing->shapes + drawing->shape_count; s++) {
        if (s->has_neighbours) /* these take turns, since they share chains */
            hand_to_chains(s, &drawing->settings);
        if (s->has_neighbours && !s->fixed && drawing->settings.denoise != 0)
            job.map = box_union(job.map, box_of_runs(s));
    }
    return parallel_for(&job.task, drawing->shape_count, drawing->settings.workers);
}
