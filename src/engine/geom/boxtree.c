#include "engine/geom/boxtree.h"

/* A leaf never lies after its item, so filling from left to right overwrites nothing unread. */
static Box build(Box *node, const Box *items, uint32_t count) {
    if (count == 1)
        return *node = *items;
    const uint32_t left = count / 2;
    const Box first = build(node + 1, items, left);
    return *node = box_union(first, build(node + 2 * (size_t)left, items + left, count - left));
}

Branch boxtree_build(Box *tree, uint32_t count) {
    build(tree, tree + count - 1, count);
    return (Branch){tree, 0, count};
}

static uint32_t spread_bits(double share) {
    uint32_t bits = (uint32_t)(clamp(share, 0, 1) * 65535);
    bits = (bits | bits << 8U) & 0x00FF00FFU;
    bits = (bits | bits << 4U) & 0x0F0F0F0FU;
    bits = (bits | bits << 2U) & 0x33333333U;
    return (bits | bits << 1U) & 0x55555555U;
}

uint32_t boxtree_order(const Box *bounds, Point p) {
    const Point share = point_scale(point_sub(p, bounds->low), 1 / box_extent(bounds));
    return spread_bits(share.x) | spread_bits(share.y) << 1U;
}
