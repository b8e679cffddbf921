#include "smooth/summary.h"

#include "geom/boxtree.h"

#define VISIBLE_TURN (1 * DEGREE)

enum { PROBES_PER_EDGE = 8 };

static bool is_corner(const Segment *before, const Segment *after) {
    const Cubic in = segment_cubic(before);
    const Cubic back = cubic_reversed(&in);
    const Cubic out = segment_cubic(after);
    return before->origin.exact &&
           -point_dot(cubic_start_tangent(&back), cubic_start_tangent(&out)) < cos(VISIBLE_TURN);
}

bool shape_corners(const Shape *shape, Points *corners) {
    for (const Chain *chain = shape->chains; chain; chain = chain->next) {
        const Segment *first = chain->segments + 1;
        const Segment *last = chain->segments + chain->segment_count - 1;
        for (const Segment *s = first;
             !chain->fixed && (s < last || (s == last && chain->line.closed)); s++)
            if (is_corner(s, s < last ? s + 1 : first) && !ARRAY_PUSH(corners, s->to))
                return false;
    }
    return true;
}

/* The square of the distance from `p` to the branch's edges, if that is below `best`. */
static double nearest(const Polyline *line, Branch branch, Point p, double best) {
    const Point inside = {clamp(p.x, branch.box->low.x, branch.box->high.x),
                          clamp(p.y, branch.box->low.y, branch.box->high.y)};
    if (point_distance_squared(p, inside) >= best)
        return best;
    if (branch.count == 1)
        return lesser(best,
                      point_distance_to_edge_squared(p, line->vertices[branch.first].at,
                                                     polyline_vertex(line, branch.first + 1)->at));
    return nearest(line, branch_right(branch), p, nearest(line, branch_left(branch), p, best));
}

static bool chain_greatest_move(const Chain *chain, double *move) {
    const Polyline *line = chain->noisy ? chain->noisy : &chain->line;
    const uint32_t edges = polyline_edges(line);
    Box *boxes = calloc(boxtree_size(edges), sizeof *boxes);
    if (!boxes)
        return false;
    for (uint32_t i = 0; i < edges; i++)
        boxes[edges - 1 + i] =
            box_with(box_with(box_empty(), line->vertices[i].at), polyline_vertex(line, i + 1)->at);
    const Branch tree = boxtree_build(boxes, edges);
    Point previous = line->vertices[0].at;
    double distance = 0;
    for (const Segment *s = chain->segments + 1; s < chain->segments + chain->segment_count; s++) {
        const Cubic cubic = segment_cubic(s);
        const uint32_t covered = s->origin.vertex - s[-1].origin.vertex + 1;
        const size_t probes =
            (size_t)PROBES_PER_EDGE * covered * (edges / size_max(chain->line.count, 1) + 1);
        for (size_t i = 1; i <= probes; i++) {
            const Point p = cubic_at(&cubic, (double)i / (double)probes);
            distance = sqrt(nearest(line, tree, p, square(distance + point_distance(p, previous))));
            previous = p;
            *move = greater(*move, distance);
        }
    }
    free(boxes);
    return true;
}

bool shape_greatest_move(const Shape *shape, double *move) {
    for (const Chain *chain = shape->chains; chain; chain = chain->next)
        if (chain->changed && !chain_greatest_move(chain, move))
            return false;
    return true;
}
