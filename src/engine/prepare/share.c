#include "engine/prepare/share.h"

#include "engine/drawing/measure.h"

/* Of the distance that is promised, matching may take this share, and unsplitting twice as much. */
#define REACH_PER_PROMISE (1. / 8)

static int compare_doubles(const void *a, const void *b) {
    const double *x = a;
    const double *y = b;
    return (*x > *y) - (*x < *y);
}

/* A shape with handles is searched alone, so that nothing else in the file decides its curve. */
static bool search_runs(const Shape *first, size_t count, const Settings *settings,
                        BorderSearch *search) {
    const size_t stride = 1 + count / 1000;
    size_t with_runs = 0;
    for (const Shape *shape = first; shape < first + count; shape++) {
        if (shape->exact_vertices && count > 1)
            continue;
        for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);)
            if (!ARRAY_PUSH(&search->runs, walk.run) ||
                !ARRAY_PUSH(&search->lines, (BorderLine){&walk.run->whole.line, shape->space}))
                return false;
        if (shape->edge_count > 0 && !shape->fixed && with_runs++ % stride == 0 &&
            !ARRAY_PUSH(&search->reaches, shape_matching_reach(shape)))
            return false;
    }
    if (search->reaches.count == 0)
        return true;
    ARRAY_SORT(&search->reaches, compare_doubles);
    const double promised = lesser(settings->max_move > 0 ? settings->max_move : INFINITY,
                                   settings->denoise > 0 ? 2 * settings->denoise : INFINITY);
    search->reach = greater(
        lesser(search->reaches.items[search->reaches.count / 2], REACH_PER_PROMISE * promised),
        1e-100);
    return borders_find(search->lines.items, search->lines.count, search->reach, &search->borders);
}

/* A chain with its own copy of the border's vertices. */
static Chain *new_chain(const Run *run, const Border *border, Arena *arena) {
    const Polyline *whole = &run->whole.line;
    Chain *chain = arena_copy(arena, &run->whole, 1, sizeof *chain);
    const uint32_t count = border->edges + !border->loop;
    Vertex *vertices = ARENA_NEW(arena, Vertex, count);
    if (!chain || !vertices)
        return NULL;
    for (uint32_t i = 0; i < count; i++) {
        vertices[i] = *polyline_vertex(whole, border->first + i);
        vertices[i].hint = HINT_NONE;
    }
    const Point none = {0, 0};
    const bool ends_run = !whole->closed && border->first + count == whole->count;
    chain->line = (Polyline){vertices,
                             NULL,
                             count,
                             border->loop,
                             !whole->closed && border->first == 0 ? whole->lead_in : none,
                             ends_run ? whole->lead_out : none,
                             NULL};
    return chain;
}

/* A chain heeds what each of its owners knows and needs. */
static bool adopt(Run *run, const RunPiece *piece, Arena *arena) {
    Chain *chain = piece->chain;
    Polyline *line = &chain->line;
    Shape *shape = run->whole.shape;
    if (run->whole.line.normals && !line->normals) {
        line->normals = ARENA_NEW(arena, double, line->count);
        if (!line->normals)
            return false;
    }
    for (uint32_t i = 0; i < line->count; i++) {
        const uint32_t own = polyline_wrap(&run->whole.line, piece->first + i);
        const uint32_t at = piece->reversed ? piece->offset + line->count - i : piece->offset + i;
        const Vertex *said = &run->whole.line.vertices[own];
        Vertex *vertex = &line->vertices[polyline_wrap(line, at)];
        chain->displaced =
            greater(chain->displaced, run->whole.displaced + point_distance(said->at, vertex->at));
        vertex->start |= said->start;
        vertex->pinned |= said->pinned;
        if (vertex->hint == HINT_NONE && said->hint != HINT_NONE) {
            vertex->hint = said->hint;
            if (said->hint == HINT_NORMAL && line->normals && run->whole.line.normals)
                line->normals[polyline_wrap(line, at)] = run->whole.line.normals[own];
        }
    }
    chain->part_of_loop |= run->whole.line.closed;
    chain->fixed |= run->whole.fixed;
    chain->keeps_vertices |= run->whole.keeps_vertices;
    if (chain->shape != shape) {
        chain->shape->has_neighbours = shape->has_neighbours = true;
        chain->displaced = greater(chain->displaced, shape->welded);
    }
    return true;
}

static bool cut_runs(const BorderSearch *search, Arena *arena) {
    RunPiece *pieces = ARENA_NEW(arena, RunPiece, search->borders.count);
    for (size_t i = 0; pieces && i < search->borders.count; i++) {
        const Border *border = &search->borders.items[i];
        Run *run = search->runs.items[border->line];
        Chain *chain =
            border->original == i ? new_chain(run, border, arena) : pieces[border->original].chain;
        pieces[i] =
            (RunPiece){chain, border->first, border->edges, border->offset, border->reversed};
        if (!chain || !adopt(run, &pieces[i], arena))
            return false;
        chain->shared |= border->original != i;
        if (run->piece_count++ == 0)
            run->pieces = &pieces[i];
    }
    return pieces != NULL;
}

/* Links each chain to its first owner. */
static void list_chains(const Drawing *drawing) {
    for (Shape *shape = drawing->shapes; shape < drawing->shapes + drawing->shape_count; shape++) {
        Chain *last = NULL;
        for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);) {
            for (uint32_t i = 0; i < run_piece_count(walk.run); i++) {
                Chain *chain = run_piece(walk.run, i).chain;
                chain->flattened |= shape_emits_lines(shape, &drawing->settings);
                if (chain->shape != shape || chain->next || chain == last)
                    continue;
                *(last ? &last->next : &shape->chains) = chain;
                last = chain;
            }
        }
    }
}

static void forget_borders(BorderSearch *search) {
    search->borders.count = 0;
    for (size_t i = 0; i < search->lines.count; i++) {
        const Polyline *line = search->lines.items[i].line;
        for (Vertex *v = line->vertices; v < line->vertices + line->count; v++) {
            v->pinned = v->pinned && (!v->touched || v->start);
            v->touched = false;
        }
    }
}

/* Marks the inner vertices of each straight stretch of a loop's border, from junction to junction.
 */
static bool mark_splits(const BorderSearch *search, const Border *border) {
    Chain *whole = &search->runs.items[border->line]->whole;
    const Polyline *line = &whole->line;
    if (!line->closed || !shape_is_reordered(whole->shape) || whole->fixed ||
        whole->keeps_vertices || line->normals || whole->shape->given)
        return false;
    bool any = false;
    for (uint32_t first = border->first, last = first + 1; last <= border->first + border->edges;
         last++) {
        const Vertex *end = polyline_vertex(line, last);
        if (last < border->first + border->edges && !end->pinned && end->hint == HINT_NONE)
            continue;
        const Point start = polyline_point(line, first);
        bool straight = last > first + 1 && !point_equal(start, end->at);
        double farthest = 0;
        for (uint32_t i = first + 1; straight && i < last; i++) {
            farthest = greater(
                farthest, point_distance_to_edge_squared(polyline_point(line, i), start, end->at));
            straight = farthest <= square(2 * search->reach);
        }
        whole->displaced = greater(whole->displaced, straight ? sqrt(farthest) : 0);
        for (uint32_t i = first + 1; straight && i < last; i++)
            line->vertices[polyline_wrap(line, i)].source = UINT32_MAX;
        any = any || straight;
        first = last;
    }
    return any;
}

/* Slices of one mesh have the same edges, each split in its own places. Without those vertices they
 * share one border, and not every other facet. */
static bool unsplit_edges(BorderSearch *search) {
    const Border *borders = search->borders.items;
    bool *is_shared = calloc(search->borders.count + 1, sizeof *is_shared);
    bool any = false;
    for (size_t i = 0; is_shared && i < search->borders.count; i++)
        is_shared[i] = is_shared[borders[i].original] |= borders[i].original != i;
    for (size_t i = 0; is_shared && i < search->borders.count; i++)
        any |= !is_shared[i] && mark_splits(search, &borders[i]);
    const bool ok = is_shared != NULL;
    free(is_shared);
    if (!any)
        return ok;
    for (size_t i = 0; i < search->lines.count; i++) {
        Polyline *line = search->lines.items[i].line;
        const uint32_t count = line->count;
        line->count = 0;
        for (uint32_t k = 0; k < count; k++)
            if (line->vertices[k].source != UINT32_MAX)
                line->vertices[line->count++] = line->vertices[k];
    }
    forget_borders(search);
    return borders_find(search->lines.items, search->lines.count, search->reach, &search->borders);
}

static bool settle(BorderSearch *search, Arena *arena) {
    const bool ok = unsplit_edges(search) && cut_runs(search, arena);
    border_search_free(search);
    return ok;
}

bool borders_seek(const Drawing *drawing, BorderSearch *search) {
    return !drawing->settings.shared_borders ||
           search_runs(drawing->shapes, drawing->shape_count, &drawing->settings, search);
}

bool chains_share(Drawing *drawing, BorderSearch *search, Arena *arena) {
    const bool shares = drawing->settings.shared_borders;
    bool ok = settle(search, arena);
    for (size_t i = 0; ok && shares && drawing->shape_count > 1 && i < drawing->shape_count; i++)
        ok = !drawing->shapes[i].exact_vertices ||
             (search_runs(&drawing->shapes[i], 1, &drawing->settings, search) &&
              settle(search, arena));
    if (ok)
        list_chains(drawing);
    return ok;
}

void border_search_free(BorderSearch *search) {
    ARRAY_FREE(&search->lines);
    ARRAY_FREE(&search->runs);
    ARRAY_FREE(&search->reaches);
    ARRAY_FREE(&search->borders);
}
