/* Finds the points that lie on an edge, or nearest to another. All searches in a tree share an
 * allowance that is linear in its size; once that is spent they find nothing. */
#ifndef PNSMOOTH_ENGINE_TOPOLOGY_POINTTREE_H
#define PNSMOOTH_ENGINE_TOPOLOGY_POINTTREE_H

#include "base/arena.h"
#include "engine/geom/boxtree.h"

#define NO_SPOT UINT32_MAX

typedef struct {
    Point at;
    uint32_t id;
    uint32_t order; /* set by the tree */
} Spot;

typedef struct {
    const Spot *spots;
    Branch root;
    size_t allowance;
} PointTree;

typedef ARRAY_OF(uint32_t) SpotIds;

/* Sorts the spots, at least one, which must outlive the tree. It is to be asked about `searches`
 * times. Returns false when memory runs out. */
bool point_tree_build(PointTree *tree, Spot *spots, size_t count, size_t searches, Arena *arena);
/* Replaces the contents of `found`. Returns false when memory runs out. */
bool point_tree_on_edge(PointTree *tree, const Point *ends, double reach, SpotIds *found);
/* The id of the nearest spot with neither of two ids, or NO_SPOT. */
uint32_t point_tree_nearest(PointTree *tree, Point p, const uint32_t ignored[2]);

#endif
