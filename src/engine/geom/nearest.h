/* The distance from a point to the nearest of many straight edges. */
#ifndef PNSMOOTH_ENGINE_GEOM_NEAREST_H
#define PNSMOOTH_ENGINE_GEOM_NEAREST_H

#include "base/arena.h"
#include "engine/geom/boxtree.h"
#include "engine/geom/cubic.h"

typedef struct {
    Point from, to;
} Edge;

typedef ARRAY_OF(Edge) Edges;

/* Adds it as that many edges. Returns false when memory runs out. */
bool edges_add_cubic(Edges *edges, const Cubic *cubic, size_t steps);

typedef struct {
    const Edge *edges;
    Branch root;
} EdgeTree;

/* The edges, at least one, should be in their order along the outline, and must outlive the tree.
 * Returns false when memory runs out. */
bool edge_tree_build(const Edge *edges, size_t count, Arena *arena, EdgeTree *tree);

typedef struct {
    double distance;
    size_t index;
} Nearest;

/* If no edge is nearer than `at_most`, that is the distance. */
Nearest edge_tree_nearest(const EdgeTree *tree, Point p, double at_most);

#endif
