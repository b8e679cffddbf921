#include "engine/geom/nearest.h"

bool edges_add_cubic(Edges *edges, const Cubic *cubic, size_t steps) {
    if (!ARRAY_RESERVE(edges, edges->count + steps))
        return false;
    Point from = cubic->from;
    for (size_t i = 1; i <= steps; i++) {
        const Point to = i < steps ? cubic_at(cubic, (double)i / (double)steps) : cubic->to;
        edges->items[edges->count++] = (Edge){from, to};
        from = to;
    }
    return true;
}

bool edge_tree_build(const Edge *edges, size_t count, Arena *arena, EdgeTree *tree) {
    Box *boxes = ARENA_NEW(arena, Box, boxtree_size(count));
    if (!boxes)
        return false;
    for (size_t i = 0; i < count; i++)
        boxes[count - 1 + i] = box_with((Box){edges[i].from, edges[i].from}, edges[i].to);
    *tree = (EdgeTree){edges, boxtree_build(boxes, (uint32_t)count)};
    return true;
}

/* Here the distance in `best` is squared. */
static void search(const Edge *edges, Branch branch, Point p, Nearest *best) {
    if (branch.count == 1) {
        const Edge *edge = &edges[branch.first];
        const double distance = point_distance_to_edge_squared(p, edge->from, edge->to);
        *best = distance < best->distance ? (Nearest){distance, branch.first} : *best;
        return;
    }
    const Branch halves[2] = {branch_left(branch), branch_right(branch)};
    const double gaps[2] = {box_distance_squared(halves[0].box, p),
                            box_distance_squared(halves[1].box, p)};
    const int nearer = gaps[1] < gaps[0];
    if (gaps[nearer] < best->distance)
        search(edges, halves[nearer], p, best);
    if (gaps[1 - nearer] < best->distance)
        search(edges, halves[1 - nearer], p, best);
}

Nearest edge_tree_nearest(const EdgeTree *tree, Point p, double at_most) {
    Nearest best = {square(at_most), 0};
    search(tree->edges, tree->root, p, &best);
    return (Nearest){best.distance < square(at_most) ? sqrt(best.distance) : at_most, best.index};
}
