#include "engine/topology/pointtree.h"

enum { STEPS_PER_SEARCH = 400, LEAST_STEPS = 1 << 20 };

typedef struct {
    Point from, to, across;
    Box box;
    double reach;
} Corridor;

typedef struct {
    Point at;
    const uint32_t *ignored;
    double distance; /* squared */
    uint32_t id;
} NearestSearch;

static int compare_spots(const void *a, const void *b) {
    const Spot *x = a;
    const Spot *y = b;
    return x->order != y->order ? (x->order < y->order ? -1 : 1)
                                : (x->id > y->id) - (x->id < y->id);
}

bool point_tree_build(PointTree *tree, Spot *spots, size_t count, size_t searches, Arena *arena) {
    Box *boxes = ARENA_NEW(arena, Box, boxtree_size(count));
    if (!boxes)
        return false;
    Box bounds = box_empty();
    for (size_t i = 0; i < count; i++)
        bounds = box_with(bounds, spots[i].at);
    for (size_t i = 0; i < count; i++)
        spots[i].order = box_extent(&bounds) > 0 ? boxtree_order(&bounds, spots[i].at) : 0;
    qsort(spots, count, sizeof *spots, compare_spots);
    for (size_t i = 0; i < count; i++)
        boxes[count - 1 + i] = (Box){spots[i].at, spots[i].at};
    *tree = (PointTree){spots, boxtree_build(boxes, (uint32_t)count),
                        LEAST_STEPS + STEPS_PER_SEARCH * searches};
    return true;
}

static bool take_step(PointTree *tree) {
    if (tree->allowance == 0)
        return false;
    tree->allowance--;
    return true;
}

static bool band_meets(const Corridor *band, const Box *box) {
    const Point half = point_scale(point_sub(box->high, box->low), 0.5);
    const double off = point_dot(point_sub(point_add(box->low, half), band->from), band->across);
    return box_meets(&band->box, box) &&
           fabs(off) <= fabs(band->across.x) * half.x + fabs(band->across.y) * half.y + band->reach;
}

static bool search_band(PointTree *tree, Branch branch, const Corridor *band, SpotIds *found) {
    if (!take_step(tree) || !band_meets(band, branch.box))
        return true;
    if (branch.count > 1)
        return search_band(tree, branch_left(branch), band, found) &&
               search_band(tree, branch_right(branch), band, found);
    const Spot *spot = &tree->spots[branch.first];
    return point_distance_to_edge_squared(spot->at, band->from, band->to) > square(band->reach) ||
           ARRAY_PUSH(found, spot->id);
}

bool point_tree_on_edge(PointTree *tree, const Point *ends, double reach, SpotIds *found) {
    const Box tight = box_with((Box){ends[0], ends[0]}, ends[1]);
    const Point margin = {reach, reach};
    const Corridor band = {ends[0],
                           ends[1],
                           point_perpendicular(point_unit(point_sub(ends[1], ends[0]))),
                           {point_sub(tight.low, margin), point_add(tight.high, margin)},
                           reach};
    found->count = 0;
    return search_band(tree, tree->root, &band, found);
}

static void search_nearest(PointTree *tree, Branch branch, NearestSearch *search) {
    const double distance = box_distance_squared(branch.box, search->at);
    if (distance >= search->distance || !take_step(tree))
        return;
    if (branch.count > 1) {
        const Branch halves[2] = {branch_left(branch), branch_right(branch)};
        const bool second_first = box_distance_squared(halves[1].box, search->at) <
                                  box_distance_squared(halves[0].box, search->at);
        search_nearest(tree, halves[second_first], search);
        search_nearest(tree, halves[!second_first], search);
        return;
    }
    const uint32_t id = tree->spots[branch.first].id;
    if (id != search->ignored[0] && id != search->ignored[1]) {
        search->distance = distance;
        search->id = id;
    }
}

uint32_t point_tree_nearest(PointTree *tree, Point p, const uint32_t ignored[2]) {
    NearestSearch search = {p, ignored, INFINITY, NO_SPOT};
    search_nearest(tree, tree->root, &search);
    return search.id;
}
