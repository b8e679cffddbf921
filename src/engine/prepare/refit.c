#include "engine/prepare/refit.h"

#include "engine/drawing/measure.h"
#include "engine/drawing/tolerances.h"
#include "engine/prepare/traces.h"

/* A joint that turns less is smooth; more is allowed where rounding has turned a short handle. */
#define SMOOTH_TURN (3 * DEGREE)
#define MOST_BLUR (7 * DEGREE)
/* A line this many tolerances long, between curves that it is tangent to, is part of them. */
#define SHORT_LINE 40.0

enum { MOST_STEPS = 4096 };

typedef struct {
    Legs legs; /* of one subpath */
    bool loop, has_close;
    Path path;
    ARRAY_OF(Annotation) annotations;
    double tolerance, quantum,
        pixel; /* in those coordinates; the last is zero unless it is a trace */
} Flattening;

static double length_of(const Leg *leg) {
    return point_distance(leg->cubic.from, leg->cubic.to);
}

static bool add_leg(Flattening *f, Leg leg) {
    const Box box = cubic_box(&leg.cubic);
    if (box_extent(&box) > f->tolerance / 8 || (box_extent(&box) > 0 && f->legs.count == 0))
        return ARRAY_PUSH(&f->legs, leg);
    if (f->legs.count > 0) { /* such as the gap that rounding leaves for a close to draw */
        Cubic *last = &ARRAY_LAST(&f->legs).cubic;
        last->in = point_add(last->in, point_sub(leg.cubic.to, last->to));
        last->to = leg.cubic.to;
    }
    return true;
}

static bool read_subpath(Flattening *f, const Path *path, PathPlace move, PathPlace end) {
    const Point start = path->points.items[move.point];
    bool ok = true;
    f->legs.count = 0;
    f->has_close = path->verbs.items[end.verb - 1] == VERB_CLOSE;
    for (PathPlace at = path_next(path, move); ok && at.verb < end.verb; at = path_next(path, at)) {
        const Verb verb = path->verbs.items[at.verb];
        Cubic cubics[MOST_CUBICS_PER_VERB] = {
            cubic_from_line(path->points.items[at.point - 1], start)};
        const size_t count = verb == VERB_CLOSE ? 1 : path_cubics(path, at, cubics);
        for (size_t i = 0; ok && i < count; i++)
            ok = add_leg(f, (Leg){cubics[i], !verb_is_curve(verb)});
    }
    f->loop = f->legs.count > 0 && point_equal(ARRAY_LAST(&f->legs).cubic.to, start);
    return ok;
}

/* The leg `offset` from another; NULL beyond an open end. */
static const Leg *leg_near(const Flattening *f, size_t index, ptrdiff_t offset) {
    const ptrdiff_t count = (ptrdiff_t)f->legs.count;
    const ptrdiff_t other = (ptrdiff_t)index + offset;
    return f->loop || (other >= 0 && other < count) ? &f->legs.items[(other + 2 * count) % count]
                                                    : NULL;
}

static double turn_between(const Leg *a, const Leg *b) {
    return fabs(point_turn(cubic_end_tangent(&a->cubic), cubic_start_tangent(&b->cubic)));
}

static bool is_smooth(const Flattening *f, const Leg *a, const Leg *b) {
    if (!a || !b)
        return false;
    const double handle = lesser(point_distance(a->cubic.in, a->cubic.to),
                                 point_distance(b->cubic.from, b->cubic.out));
    return turn_between(a, b) <
           SMOOTH_TURN + (handle > 0 ? lesser(f->quantum / handle, MOST_BLUR) : 0);
}

/* Whether it is a line that is to stay one. */
static bool stays_line(const Flattening *f, size_t index, ptrdiff_t offset) {
    const Leg *own = leg_near(f, index, offset);
    const Leg *before = leg_near(f, index, offset - 1);
    const Leg *after = leg_near(f, index, offset + 1);
    return own && own->is_line &&
           !(length_of(own) < SHORT_LINE * f->tolerance && is_smooth(f, before, own) &&
             is_smooth(f, own, after) && !before->is_line && !after->is_line);
}

/* Of the place where leg `index` starts. Between two lines, restoring decides. */
static Annotation joint_annotation(const Flattening *f, size_t index) {
    const Leg *before = leg_near(f, index, -1);
    const Leg *after = leg_near(f, index, 0);
    const int lines = stays_line(f, index, -1) + stays_line(f, index, 0);
    if (f->pixel > 0 || lines == 2 || !before || !after)
        return (Annotation){.hint = HINT_NONE};
    if (lines == 1 || !is_smooth(f, before, after))
        return (Annotation){.hint = HINT_CORNER};
    const Point tangent =
        point_add(cubic_end_tangent(&before->cubic), cubic_start_tangent(&after->cubic));
    return (Annotation){.normal = point_perpendicular(tangent), .hint = HINT_NORMAL};
}

static bool add_vertex(Flattening *f, Verb verb, Point at, Annotation annotation) {
    return path_add(&f->path, verb, &at) && ARRAY_PUSH(&f->annotations, annotation);
}

static bool add_inner(Flattening *f, const Cubic *cubic, double t) {
    const Point velocity = cubic_velocity(cubic, t);
    const bool known = f->pixel == 0 && !point_is_zero(velocity);
    return add_vertex(f, VERB_LINE, cubic_at(cubic, t),
                      (Annotation){.normal = point_perpendicular(velocity),
                                   .hint = known ? HINT_NORMAL : HINT_NONE});
}

/* A corner has no normal, so a vertex close to it says where the curve is heading. */
static bool add_curve(Flattening *f, size_t index) {
    const Cubic *cubic = &f->legs.items[index].cubic;
    const double hull = point_distance(cubic->from, cubic->out) +
                        point_distance(cubic->out, cubic->in) +
                        point_distance(cubic->in, cubic->to);
    const size_t steps =
        size_min(f->pixel > 0 ? size_max((size_t)lesser(hull / f->pixel + 0.5, MOST_STEPS),
                                         cubic_flat_steps(cubic, f->pixel / 10))
                              : size_max(cubic_flat_steps(cubic, f->tolerance), 2),
                 MOST_STEPS);
    const double near = 0.1 / (double)steps;
    bool ok =
        f->pixel > 0 || joint_annotation(f, index).hint == HINT_NORMAL || add_inner(f, cubic, near);
    for (size_t i = 1; ok && i < steps; i++)
        ok = add_inner(f, cubic, (double)i / (double)steps);
    return ok && (f->pixel > 0 || joint_annotation(f, index + 1).hint == HINT_NORMAL ||
                  add_inner(f, cubic, 1 - near));
}

static bool add_subpath(Flattening *f, Point start) {
    bool ok = add_vertex(f, VERB_MOVE, start,
                         f->legs.count > 0 ? joint_annotation(f, 0) : (Annotation){.held = false});
    for (size_t i = 0; ok && i < f->legs.count; i++)
        ok = ((stays_line(f, i, 0) && f->pixel == 0) || add_curve(f, i)) &&
             add_vertex(f, VERB_LINE, f->legs.items[i].cubic.to, joint_annotation(f, i + 1));
    return ok && (!f->has_close || add_vertex(f, VERB_CLOSE, start, (Annotation){.held = false}));
}

static Flattening begin(const Shape *shape, const Settings *settings) {
    const double scale = affine_stretch(&shape->to_page).major;
    const double tolerance =
        settings->tolerance > 0 ? settings->tolerance : TOLERANCE_PER_SIZE * shape->size;
    return (Flattening){.tolerance = lesser(tolerance, loosest_tolerance(settings) / 2) / scale,
                        .quantum = shape->quantum / scale};
}

bool shape_tally_curves(const Shape *shape, const Settings *settings, TracerTally *tally) {
    const Path *path = &shape->path;
    if (!shape_may_flatten(shape) || settings->denoise == 0 || !path_has_curve(path))
        return true;
    Flattening f = begin(shape, settings);
    bool ok = true;
    for (PathPlace move = {0, 0}; ok && move.verb < path->verbs.count;
         move = path_subpath_end(path, move)) {
        ok = read_subpath(&f, path, move, path_subpath_end(path, move));
        legs_transform(&f.legs, &shape->to_page);
        tracer_tally_legs(&f.legs, f.loop, tally);
    }
    ARRAY_FREE(&f.legs);
    return ok;
}

static bool flatten_shape(Shape *shape, const Settings *settings, Arena *arena) {
    const Path *given = &shape->path;
    /* A length that is too fine to be a pixel leaves no room to move. */
    const bool refits = settings->denoise <= 0 && path_has_curve(given);
    if (!shape_may_flatten(shape) || !(shape->tracer.pixel > 0 || refits) || shape->size == 0)
        return true;
    Flattening f = begin(shape, settings);
    f.pixel = shape->tracer.pixel / affine_stretch(&shape->to_page).major;
    bool ok = true;
    for (PathPlace move = {0, 0}; ok && move.verb < given->verbs.count;
         move = path_subpath_end(given, move))
        ok = read_subpath(&f, given, move, path_subpath_end(given, move)) &&
             add_subpath(&f, given->points.items[move.point]);
    shape->given = arena_copy(arena, given, 1, sizeof *given);
    shape->annotations = ok ? ARENA_COPY(arena, &f.annotations) : NULL;
    ok = shape->given && shape->annotations && path_keep(&f.path, arena, &shape->path);
    ARRAY_FREE(&f.legs);
    ARRAY_FREE(&f.annotations);
    path_free(&f.path);
    return ok;
}

typedef struct {
    Task task;
    Drawing *drawing;
} Flatten;

static bool flatten_one(Task *task, size_t index, size_t worker) {
    Drawing *drawing = ((Flatten *)task)->drawing;
    return flatten_shape(&drawing->shapes[index], &drawing->settings, &drawing->arenas[worker]);
}

bool drawing_flatten(Drawing *drawing) {
    TracerTally *tallies = calloc(drawing->shape_count + 1, sizeof *tallies);
    bool ok = tallies != NULL;
    for (size_t i = 0; ok && i < drawing->shape_count; i++) {
        Shape *shape = &drawing->shapes[i];
        if (shape->path.verbs.count == 0)
            continue;
        shape_measure(shape);
        shape_measure_curves(shape);
        ok = shape_tally_curves(shape, &drawing->settings, &tallies[i]);
    }
    if (ok)
        traces_assign(drawing, tallies);
    free(tallies);
    return ok && parallel_for(&(Flatten){{flatten_one}, drawing}.task, drawing->shape_count,
                              drawing->settings.workers);
}
