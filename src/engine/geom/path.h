/* A path as two flat arrays, in absolute coordinates. Every subpath begins with a move. */
#ifndef PNSMOOTH_ENGINE_GEOM_PATH_H
#define PNSMOOTH_ENGINE_GEOM_PATH_H

#include "base/arena.h"
#include "engine/geom/cubic.h"

#include <stdint.h>

typedef enum __attribute__((packed)) {
    VERB_MOVE,
    VERB_LINE,
    VERB_QUADRATIC,
    VERB_CUBIC,
    VERB_ARC,
    VERB_CLOSE
} Verb;

/* An elliptical arc as SVG gives it, apart from its ends. */
typedef struct {
    Point radii;
    double degrees;
    bool large, positive;
} Arc;

/* Each verb owns verb_points() points, and the last of them is where it ends. */
typedef struct {
    ARRAY_OF(Verb) verbs;
    Points points;
} Path;

/* A place in a path: a verb and the first of its points. */
typedef struct {
    uint32_t verb, point;
} PathPlace;

enum { MOST_CUBICS_PER_VERB = 8 };

static inline uint32_t verb_points(Verb verb) {
    static const uint8_t counts[] = {1, 1, 2, 3, 3, 0};
    return counts[verb];
}

static inline bool verb_is_curve(Verb verb) {
    return verb == VERB_QUADRATIC || verb == VERB_CUBIC || verb == VERB_ARC;
}

static inline PathPlace path_next(const Path *path, PathPlace place) {
    return (PathPlace){place.verb + 1, place.point + verb_points(path->verbs.items[place.verb])};
}

/* The place after its last verb. */
static inline PathPlace path_end(const Path *path) {
    return (PathPlace){(uint32_t)path->verbs.count, (uint32_t)path->points.count};
}

/* Everything that adds to a path returns false when memory runs out. */
static inline bool path_add(Path *path, Verb verb, const Point *points) {
    const uint32_t count = verb_points(verb);
    if (!ARRAY_RESERVE(&path->points, path->points.count + 3) || !ARRAY_PUSH(&path->verbs, verb))
        return false;
    for (uint32_t i = 0; i < count; i++)
        path->points.items[path->points.count++] = points[i];
    return true;
}

static inline void path_clear(Path *path) {
    path->verbs.count = path->points.count = 0;
}

bool path_add_arc(Path *path, Arc arc, Point to);
/* An arc is held in the first two points of its verb. */
Arc path_arc(const Point *points);
void arc_store(Arc arc, Point *points);
/* Copies the verbs from `first` up to `end`. */
bool path_append(Path *path, const Path *source, PathPlace first, PathPlace end);
/* Adds the same stretch, which holds no move or close, from its far end back. */
bool path_append_reversed(Path *path, const Path *source, PathPlace first, PathPlace end);
/* Where the subpath that begins at `move` ends. */
PathPlace path_subpath_end(const Path *path, PathPlace move);
/* Makes the verbs from `middle` on come before those from `first` on. */
void path_rotate_tail(Path *path, PathPlace first, PathPlace middle);
/* The line or curve at `place` as cubics; returns how many. */
size_t path_cubics(const Path *path, PathPlace place, Cubic cubics[MOST_CUBICS_PER_VERB]);
/* Whether it has two lines in a row. */
bool path_has_polyline(const Path *path);
/* How many vertices the path has: one for each verb but close. */
size_t path_vertex_count(const Path *path);
/* How many nodes an editor shows: the end of a loop is its start. */
size_t path_node_count(const Path *path);
/* Makes a line of each Bezier curve that is one, but for errors of `rounding`. */
void path_straighten(Path *path, double rounding);
/* A copy that belongs to the arena, and must not grow or be freed. */
bool path_keep(const Path *path, Arena *arena, Path *kept);
void path_free(Path *path);

static inline bool path_has_curve(const Path *path) {
    for (size_t i = 0; i < path->verbs.count; i++)
        if (verb_is_curve(path->verbs.items[i]))
            return true;
    return false;
}

#endif
