#include "engine/prepare/refit.h"

#include "engine/drawing/tolerances.h"
#include "engine/geom/trace.h"

/* A joint that turns less is smooth; more is allowed where rounding has turned a short handle. */
#define SMOOTH_TURN (3 * DEGREE)
#define MOST_BLUR (7 * DEGREE)
/* A curve is lumpy if this share of its joints are such shallow kinks, or wiggles that are at most
 * so many noise lengths long. */
#define LUMPY_SHARE 0.25
#define SHALLOW_KINK (40 * DEGREE)
#define LONGEST_LUMP 30.0
/* Shorter legs are the crumbs that editing leaves, and say nothing of a tracer. */
#define SHORTEST_LUMP 0.4
/* The most that a lump is taken to be, as a share of the shape's mean width. */
#define LUMP_PER_WIDTH 0.2
/* What measured denoising takes the lumps to be, as a share of the shape's size. */
#define USUAL_LUMP 0.006
/* A line this many tolerances long, between curves that it is tangent to, is part of them. */
#define SHORT_LINE 40.0

enum { MOST_STEPS = 4096, FEWEST_JOINTS = 4 };

typedef struct {
    Legs legs; /* of one subpath */
    bool loop, has_close;
    Path path;
    ARRAY_OF(Annotation) annotations;
    double tolerance, quantum, lump; /* in those coordinates */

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
    if (f->lump > 0 || lines == 2 || !before || !after)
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
    const bool known = f->lump == 0 && !point_is_zero(velocity);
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
        size_min(f->lump > 0 ? size_max((size_t)lesser(hull / f->lump + 0.5, MOST_STEPS),
                                        cubic_flat_steps(cubic, f->lump / 10))
                             : size_max(cubic_flat_steps(cubic, f->tolerance), 2),
                 MOST_STEPS);
    const double near = 0.1 / (double)steps;
    bool ok =
        f->lump > 0 || joint_annotation(f, index).hint == HINT_NORMAL || add_inner(f, cubic, near);
    for (size_t i = 1; ok && i < steps; i++)
        ok = add_inner(f, cubic, (double)i / (double)steps);
    return ok && (f->lump > 0 || joint_annotation(f, index + 1).hint == HINT_NORMAL ||
                  add_inner(f, cubic, 1 - near));
}

static bool add_subpath(Flattening *f, Point start) {
    bool ok = add_vertex(f, VERB_MOVE, start,
                         f->legs.count > 0 ? joint_annotation(f, 0) : (Annotation){.held = false});
    for (size_t i = 0; ok && i < f->legs.count; i++)
        ok = ((stays_line(f, i, 0) && length_of(&f->legs.items[i]) >= LONGEST_LUMP * f->lump) ||
              add_curve(f, i)) &&
             add_vertex(f, VERB_LINE, f->legs.items[i].cubic.to, joint_annotation(f, i + 1));
    return ok && (!f->has_close || add_vertex(f, VERB_CLOSE, start, (Annotation){.held = false}));
}

/* Zero for a line, which bends only by rounding. */
static double bend_of(const Leg *leg) {
    const double bend =
        point_cross(cubic_start_tangent(&leg->cubic), cubic_end_tangent(&leg->cubic));
    return fabs(bend) > 1e-6 ? bend : 0;
}

static void add_area(const Cubic *cubic, Lumps *lumps) {
    for (int i = 0; i < 4; i++) {
        const Point from = cubic_at(cubic, i / 4.0);
        const Point to = cubic_at(cubic, (i + 1) / 4.0);
        lumps->area += point_cross(from, to) / 2;
        lumps->outline += point_distance(from, to);
    }
}

static void count_lumps(const Flattening *f, double noise, Lumps *lumps) {
    for (size_t i = 0; i < f->legs.count; i++) {
        const Leg *before = leg_near(f, i, -1);
        const Leg *own = &f->legs.items[i];
        if (f->loop)
            add_area(&own->cubic, lumps);
        if (!before)
            continue;
        const double shorter = lesser(length_of(before), length_of(own));
        if (shorter < SHORTEST_LUMP * noise || shorter > LONGEST_LUMP * noise)
            continue;
        lumps->joints++;
        lumps->length += lesser(length_of(own) / noise, LONGEST_LUMP);
        lumps->lumps += is_smooth(f, before, own) ? bend_of(before) * bend_of(own) < 0
                                                  : turn_between(before, own) < SHALLOW_KINK;
    }
}

static bool has_curve(const Path *path) {
    for (size_t i = 0; i < path->verbs.count; i++)
        if (verb_is_curve(path->verbs.items[i]))
            return true;
    return false;
}

static double noise_of(const Shape *shape, const Settings *settings) {
    return lesser(settings->denoise == DENOISE_AUTO ? USUAL_LUMP * shape->size : settings->denoise,
                  5 * loosest_tolerance(settings));
}

static bool may_flatten(const Shape *shape) {
    return !shape->fixed && !shape->annotations && !shape->keeps_vertices && !shape->exact_vertices;
}

static Flattening begin(const Shape *shape, const Settings *settings) {
    const double scale = affine_stretch(&shape->to_page).major;
    const double tolerance =
        settings->tolerance > 0 ? settings->tolerance : TOLERANCE_PER_SIZE * shape->size;
    return (Flattening){.tolerance = lesser(tolerance, loosest_tolerance(settings) / 2) / scale,
                        .quantum = shape->quantum / scale};
}

bool shape_count_lumps(const Shape *shape, const Settings *settings, Lumps *lumps) {
    const Path *path = &shape->path;
    if (!may_flatten(shape) || settings->denoise == 0 || !has_curve(path))
        return true;
    Flattening f = begin(shape, settings);
    bool ok = true;
    for (PathPlace move = {0, 0}; ok && move.verb < path->verbs.count;
         move = path_subpath_end(path, move)) {
        ok = read_subpath(&f, path, move, path_subpath_end(path, move));
        count_lumps(&f, noise_of(shape, settings) / affine_stretch(&shape->to_page).major, lumps);
    }
    ARRAY_FREE(&f.legs);
    return ok;
}

static bool are_many(const Lumps *lumps, double share) {
    return lumps->lumps >= FEWEST_JOINTS && lumps->lumps > share * lumps->joints;
}

bool shape_flatten(Shape *shape, const Settings *settings, const Lumps *all, Arena *arena) {
    const Path *given = &shape->path;
    Lumps own = {0};
    if (!shape_count_lumps(shape, settings, &own))
        return false;
    const bool clean = own.joints >= 2 * FEWEST_JOINTS && own.lumps < own.joints * LUMPY_SHARE / 2;
    const Lumps *lumps = are_many(all, LUMPY_SHARE) && !clean ? all
                         : are_many(&own, LUMPY_SHARE)        ? &own
                                                              : NULL;
    if (!may_flatten(shape) || !(lumps || has_curve(given)) || shape->size == 0)
        return true;
    const double width =
        own.outline > 0 ? 2 * fabs(own.area) / own.outline * affine_stretch(&shape->to_page).major
                        : INFINITY;
    shape->lump = lumps ? lesser(noise_of(shape, settings),
                                 greater(LUMP_PER_WIDTH * width, noise_of(shape, settings) / 4))
                        : 0;
    shape->lump_length = lumps ? noise_of(shape, settings) * lumps->length / lumps->joints : 0;
    Flattening f = begin(shape, settings);
    f.lump = shape->lump / affine_stretch(&shape->to_page).major;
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
