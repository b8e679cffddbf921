#include "engine/prepare/runs.h"

#include "engine/drawing/measure.h"
#include "engine/geom/canonical.h"
#include "engine/prepare/refit.h"
#include "engine/prepare/weld.h"

static const Verdict no_verdict;

typedef enum { STEP_FREE, STEP_HELD, STEP_COPIED, STEP_EMPTY } StepKind;

typedef struct {
    ARRAY_OF(Subpath) subpaths;
    ARRAY_OF(Part) parts;
    ARRAY_OF(Vertex) vertices;
    ARRAY_OF(double) normals;
} Scratch;

/* A walk along one subpath. Its steps are its verbs after the move. */
typedef struct {
    Shape *shape;
    Scratch *scratch;
    Arena *arena;
    Subpath subpath;
    PathPlace last; /* where the steps end; a close that draws nothing is none */
    double same;    /* the square of the distance within which points repeat */
    StepKind run_kind;
    Point lead_in;
    bool has_normals;
    bool emits_arcs, free_start;
} SubpathWalk;

static Verb verb_at(const SubpathWalk *walk, PathPlace place) {
    return walk->shape->path.verbs.items[place.verb];
}

/* The index of the point where a step ends. */
static uint32_t end_point(const SubpathWalk *walk, PathPlace place) {
    const Verb verb = verb_at(walk, place);
    return verb == VERB_CLOSE ? walk->subpath.move.point : place.point + verb_points(verb) - 1;
}

static PathPlace step_after(const SubpathWalk *walk, PathPlace place) {
    place = path_next(&walk->shape->path, place);
    return place.verb < walk->last.verb ? place : path_next(&walk->shape->path, walk->subpath.move);
}

static PathPlace step_before(const SubpathWalk *walk, PathPlace place) {
    if (place.verb == walk->subpath.move.verb + 1)
        place = walk->last;
    place.verb--;
    place.point -= verb_points(verb_at(walk, place));
    return place;
}

static StepKind kind_of(const SubpathWalk *walk, PathPlace place) {
    const Shape *shape = walk->shape;
    if (verb_is_curve(verb_at(walk, place)))
        return STEP_COPIED;
    const Point *points = shape->path.points.items;
    if (point_distance_squared(points[place.point - 1], points[end_point(walk, place)]) <=
        walk->same)
        return shape->keeps_vertices ? STEP_COPIED : STEP_EMPTY;
    const bool held = shape->fixed || (shape->annotations && shape->annotations[place.verb].held);
    return held ? STEP_HELD : STEP_FREE;
}

/* The direction on the page at one end of a step. */
static Point direction_of(const SubpathWalk *walk, PathPlace place, bool at_end) {
    const Path *path = &walk->shape->path;
    Point tangent =
        point_sub(path->points.items[end_point(walk, place)], path->points.items[place.point - 1]);
    if (verb_is_curve(verb_at(walk, place))) {
        Cubic cubics[MOST_CUBICS_PER_VERB];
        const size_t count = path_cubics(path, place, cubics);

        tangent = at_end ? cubic_end_tangent(&cubics[count - 1]) : cubic_start_tangent(cubics);
    }
    return point_unit(affine_vector(&walk->shape->to_page, tangent));
}

/* Repeated points make one vertex, which takes what is said of any of them. */
static void annotate(SubpathWalk *walk, size_t vertex, uint32_t verb) {
    const Shape *shape = walk->shape;
    if (shape->path.verbs.items[verb] == VERB_CLOSE || verb == walk->subpath.move.verb) {
        verb = walk->subpath.move.verb;
        walk->scratch->vertices.items[vertex].start = walk->subpath.loop && !walk->free_start;
        walk->scratch->vertices.items[vertex].pinned |= walk->subpath.loop && shape->keeps_start;
    }
    if (!shape->annotations || shape->annotations[verb].hint == HINT_NONE)
        return;
    const Annotation *annotation = &shape->annotations[verb];
    walk->scratch->vertices.items[vertex].hint = annotation->hint;
    walk->scratch->normals.items[vertex] =
        point_angle(affine_normal(&shape->to_page, annotation->normal));
    walk->has_normals |= annotation->hint == HINT_NORMAL;
}

static void add_vertex(SubpathWalk *walk, uint32_t point) {
    Scratch *scratch = walk->scratch;
    const Point at = affine_point(&walk->shape->to_page, walk->shape->path.points.items[point]);
    if (walk->shape->annotations)
        scratch->normals.items[scratch->vertices.count] = 0;
    scratch->vertices.items[scratch->vertices.count++] = (Vertex){.at = at, .source = point};
}

/* Makes a run of the vertices gathered so far, if there are any. */
static bool end_run(SubpathWalk *walk, Point lead_out, bool closed) {
    Scratch *scratch = walk->scratch;
    Vertex *vertices = scratch->vertices.items;
    if (scratch->vertices.count == 0)
        return true;
    for (size_t i = 1; i < scratch->vertices.count; i++)
        walk->shape->length += point_distance(vertices[i - 1].at, vertices[i].at);
    walk->shape->edge_count += (uint32_t)scratch->vertices.count - 1;
    closed = closed && scratch->vertices.count > 3;
    if (closed) {
        const size_t last = --scratch->vertices.count;
        if (vertices[0].hint == HINT_NONE && vertices[last].hint != HINT_NONE) {
            vertices[0].hint = vertices[last].hint;
            scratch->normals.items[0] = scratch->normals.items[last];
        }
    }
    scratch->normals.count = scratch->vertices.count;
    const Polyline line = {ARENA_COPY(walk->arena, &scratch->vertices),
                           walk->has_normals ? ARENA_COPY(walk->arena, &scratch->normals) : NULL,
                           (uint32_t)scratch->vertices.count,
                           closed,
                           walk->lead_in,
                           lead_out,
                           NULL};
    Run *run = ARENA_NEW(walk->arena, Run, 1);
    if (!run || !line.vertices || (walk->has_normals && !line.normals))
        return false;
    *run = (Run){.whole = {.line = line,
                           .shape = walk->shape,
                           .verdict = &no_verdict,
                           .fixed = walk->run_kind == STEP_HELD,
                           .keeps_vertices = walk->shape->keeps_vertices}};
    run->reversed = shape_is_reordered(walk->shape) && polyline_make_canonical(&run->whole.line);
    scratch->vertices.count = 0;
    walk->has_normals = false;
    return ARRAY_PUSH(&scratch->parts, (Part){.run = run});
}

static bool add_copied(SubpathWalk *walk, PathPlace place) {
    Scratch *scratch = walk->scratch;
    const PathPlace end = path_next(&walk->shape->path, place);
    walk->shape->has_curves |= verb_is_curve(verb_at(walk, place));
    if (scratch->parts.count > 0 && !ARRAY_LAST(&scratch->parts).run &&
        ARRAY_LAST(&scratch->parts).end.verb == place.verb) {
        ARRAY_LAST(&scratch->parts).end = end;
        return true;
    }
    return ARRAY_PUSH(&scratch->parts, (Part){NULL, place, end});
}

/* Where to begin, so that no run is cut at the start of a loop. Sets `*before` to the step that
 * leads there, or to the move if the loop is all one run. */
static PathPlace first_step(const SubpathWalk *walk, PathPlace *before) {
    const PathPlace first = path_next(&walk->shape->path, walk->subpath.move);
    *before = walk->subpath.move;
    if (!walk->subpath.loop)
        return first;
    PathPlace begin = first;
    StepKind kind = STEP_EMPTY;
    for (uint32_t n = first.verb; n < walk->last.verb && kind == STEP_EMPTY; n++) {
        kind = kind_of(walk, begin);
        begin = step_after(walk, begin);
    }
    if (kind == STEP_COPIED)
        return first;
    begin = first;
    for (uint32_t n = first.verb; n < walk->last.verb; n++) {
        const PathPlace earlier = step_before(walk, begin);
        const StepKind other = kind_of(walk, earlier);
        if (other != kind && other != STEP_EMPTY) {
            *before = earlier;
            return begin;
        }
        begin = earlier;
    }
    return first;
}

static bool take_line(SubpathWalk *walk, PathPlace place, StepKind kind, PathPlace previous) {
    Scratch *scratch = walk->scratch;
    if (scratch->vertices.count > 0 && kind != walk->run_kind &&
        !end_run(walk, direction_of(walk, place, false), false))
        return false;
    if (scratch->vertices.count == 0) {
        walk->run_kind = kind;
        walk->lead_in = previous.verb == walk->subpath.move.verb
                            ? (Point){0, 0}
                            : direction_of(walk, previous, true);
        add_vertex(walk, place.point - 1);
        annotate(walk, 0, place.verb - 1);
        if (previous.verb + 1 < place.verb)
            annotate(walk, 0, previous.verb);
    }
    const bool last = walk->subpath.loop && place.verb + 1 == walk->last.verb;
    add_vertex(walk, last ? walk->subpath.move.point : end_point(walk, place));
    annotate(walk, scratch->vertices.count - 1, place.verb);
    if (last)
        annotate(walk, scratch->vertices.count - 1, walk->subpath.move.verb);
    return true;
}

static bool find_parts(SubpathWalk *walk) {
    Scratch *scratch = walk->scratch;
    const uint32_t steps = walk->last.verb - walk->subpath.move.verb - 1;
    PathPlace previous;
    PathPlace place = first_step(walk, &previous);
    const bool began_at_move = previous.verb == walk->subpath.move.verb;
    bool ok = ARRAY_RESERVE(&scratch->vertices, steps + 1U) &&
              ARRAY_RESERVE(&scratch->normals, steps + 1U);
    for (uint32_t n = 0; ok && n < steps; n++, place = step_after(walk, place)) {
        const StepKind kind = kind_of(walk, place);
        if (kind == STEP_EMPTY) {
            if (scratch->vertices.count > 0)
                annotate(walk, scratch->vertices.count - 1, place.verb);
            if (scratch->vertices.count > 0 && place.verb + 1 == walk->last.verb)
                annotate(walk, scratch->vertices.count - 1, walk->subpath.move.verb);
            continue;
        }
        if (kind != STEP_COPIED)
            ok = take_line(walk, place, kind, previous);
        else if (scratch->vertices.count > 0)
            ok = end_run(walk, direction_of(walk, place, false), false) && add_copied(walk, place);
        else
            ok = add_copied(walk, place);
        previous = place;
    }
    if (!ok || scratch->vertices.count == 0)
        return ok;
    const bool closed = walk->subpath.loop && began_at_move && scratch->parts.count == 0;
    for (uint32_t n = 0; n < steps && kind_of(walk, place) == STEP_EMPTY; n++)
        place = step_after(walk, place);
    const bool leads_on = walk->subpath.loop && !closed;
    return end_run(walk, leads_on ? direction_of(walk, place, false) : (Point){0, 0}, closed);
}

static bool add_subpath(SubpathWalk *walk, PathPlace move, double closing_gap) {
    const Path *path = &walk->shape->path;
    Scratch *scratch = walk->scratch;
    const PathPlace end = path_subpath_end(path, move);
    const bool has_close = path->verbs.items[end.verb - 1] == VERB_CLOSE;
    const double gap =
        point_distance_squared(path->points.items[move.point], path->points.items[end.point - 1]);
    /* Relative coordinates that were rounded may miss the start by a little. */
    const bool ends_in_line = path->verbs.items[end.verb - 1 - has_close] == VERB_LINE;
    const bool returns = end.verb - move.verb > 2 &&
                         gap <= (ends_in_line ? greater(walk->same, closing_gap) : walk->same);
    walk->subpath = (Subpath){.move = move,
                              .end = end,
                              .loop = has_close || returns,
                              .implicit_edge = has_close && !returns && gap > walk->same};
    walk->last = (PathPlace){end.verb - (has_close && !walk->subpath.implicit_edge), end.point};
    /* A node in the middle of a fillet would split its one radius in two. */
    walk->free_start = walk->shape->free_start || (walk->emits_arcs && has_close);
    scratch->parts.count = scratch->vertices.count = 0;
    if (!find_parts(walk))
        return false;
    walk->subpath.parts = ARENA_COPY(walk->arena, &scratch->parts);
    walk->subpath.part_count = (uint32_t)scratch->parts.count;
    return walk->subpath.parts && ARRAY_PUSH(&scratch->subpaths, walk->subpath);
}

typedef struct {
    Task task;
    Drawing *drawing;
    Scratch scratch[MOST_WORKERS];
} FindRuns;

static bool find_runs_of_shape(Task *task, size_t index, size_t worker) {
    FindRuns *job = (FindRuns *)task;
    Shape *shape = &job->drawing->shapes[index];
    if (shape->path.verbs.count == 0)
        return true;
    if (!job->drawing->settings.refit) /* else it was measured before it was flattened */
        shape_measure(shape);
    const double scale = affine_stretch(&shape->to_page).major;
    const Point first = shape->path.points.items[0];
    Scratch scratch = job->scratch[worker];
    SubpathWalk walk = {
        .shape = shape,
        .scratch = &scratch,
        .emits_arcs = job->drawing->settings.emit == EMIT_ARCS,
        .arena = &job->drawing->arenas[worker],
        .same = square((1e-11 * shape->extent + 1e-40) / scale + 1e-14 * point_length(first))};
    const double closing_gap =
        square(clamp(1.5 * shape->quantum, 1.5e-5 * shape->size, 1e-4 * shape->size) / scale);
    scratch.subpaths.count = 0;
    bool ok = true;
    for (PathPlace move = {0, 0}; ok && move.verb < shape->path.verbs.count;
         move = walk.subpath.end)
        ok = add_subpath(&walk, move, closing_gap);
    shape->subpaths = ARENA_COPY(walk.arena, &scratch.subpaths);
    shape->subpath_count = (uint32_t)scratch.subpaths.count;
    job->scratch[worker] = scratch;
    return ok && shape->subpaths;
}

bool runs_find(Drawing *drawing) {
    FindRuns job = {.task = {find_runs_of_shape}, .drawing = drawing};
    const bool ok =
        (!drawing->settings.refit || (drawing_flatten(drawing) && traces_weld(drawing))) &&
        parallel_for(&job.task, drawing->shape_count, drawing->settings.workers);
    for (Scratch *scratch = job.scratch; scratch < job.scratch + MOST_WORKERS; scratch++) {
        ARRAY_FREE(&scratch->subpaths);
        ARRAY_FREE(&scratch->parts);
        ARRAY_FREE(&scratch->vertices);
        ARRAY_FREE(&scratch->normals);
    }
    return ok;
}
