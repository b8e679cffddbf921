/* A drawing's paths, prepared for measuring. */
#ifndef PNSMOOTH_JUDGE_OUTLINE_H
#define PNSMOOTH_JUDGE_OUTLINE_H

#include "engine/geom/nearest.h"
#include "engine/geom/path.h"

typedef struct {
    Point at;
    double weight; /* the length of outline that it stands for; zero at a node */
} Probe;

/* Where two segments meet. */
typedef struct {
    Point at;
    double turn;
} Turn;

typedef struct {
    ARRAY_OF(Edge) edges;
    ARRAY_OF(Probe) probes;
    ARRAY_OF(Turn) turns;
    size_t segments;
    EdgeTree tree;
    Arena arena;
} DenseOutline;

/* How finely an outline is taken. */
typedef struct {
    double flatness, probe_step;
} Fineness;

/* Replaces the outline. Returns false when memory runs out, or if the paths draw nothing. */
bool outline_set(DenseOutline *outline, const Path *paths, size_t count, Fineness fineness);
void outline_free(DenseOutline *outline);

typedef struct {
    double mean, greatest;
} Distance;

/* The mean is from `one` to `other`; the greatest is taken both ways. */
Distance outline_distance(const DenseOutline *one, const DenseOutline *other);

/* Counts the turns of `one` that are over `least`, and those of them that have a turn of `other`
 * over `least_other` at the same place. */
typedef struct {
    size_t all, matched;
} TurnCount;

TurnCount outline_match_turns(const DenseOutline *one, double least, const DenseOutline *other,
                              double least_other, double same_place);

#endif
