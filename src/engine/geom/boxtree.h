/* A binary tree of boxes over items whose order keeps neighbours together, as along a curve. It is
 * one array: the root at 0, then the left subtree, then the right. */
#ifndef PNSMOOTH_ENGINE_GEOM_BOXTREE_H
#define PNSMOOTH_ENGINE_GEOM_BOXTREE_H

#include "engine/geom/box.h"

#include <stdint.h>

/* A subtree, over the items from `first` up to `first + count`. */
typedef struct {
    const Box *box;
    uint32_t first, count;
} Branch;

static inline size_t boxtree_size(size_t items) {
    return 2 * items - 1;
}

static inline Branch branch_left(Branch branch) {
    return (Branch){branch.box + 1, branch.first, branch.count / 2};
}

static inline Branch branch_right(Branch branch) {
    const uint32_t left = branch.count / 2;
    return (Branch){branch.box + 2 * (size_t)left, branch.first + left, branch.count - left};
}

/* Builds the tree in `tree`, of boxtree_size(count) boxes, whose last `count` hold the items'. */
Branch boxtree_build(Box *tree, uint32_t count);

/* A key that sorts points of `bounds` so that neighbours mostly stay together (Morton's order). */
uint32_t boxtree_order(const Box *bounds, Point p);

#endif
