#include "pipeline/summary.h"

#include "geom/trace.h"

#define VISIBLE_TURN (1 * DEGREE)

enum { PROBES_PER_EDGE = 8, OVERLAP = 4 /* edges */ };

static bool is_corner(const Segment *before, const Segment *after) {
    const Cubic in = segment_cubic(before);
    const Cubic out = segment_cubic(after);
    return point_dot(cubic_end_tangent(&in), cubic_start_tangent(&out)) < cos(VISIBLE_TURN);
}

bool shape_corners(const Shape *shape, Points *corners) {
    for (const Chain *chain = shape->chains; chain; chain = chain->next) {
        const Segment *first = chain->segments + 1;
        const Segment *last = chain->segments + chain->segment_count - 1;
        for (const Segment *s = first;
             !chain->fixed && (s < last || (s == last && chain->line.closed)); s++)
            if ((s->origin.exact || (chain->noise && !chain->flattened)) &&
                is_corner(s, s < last ? s + 1 : first) && !ARRAY_PUSH(corners, s->to))
                return false;
    }
    return true;
}

/* Segments that end on one edge, and the edges that they lie over. Each is measured against the
 * other alone, so other turns of a spiral, however close, neither count nor cost time. */
typedef struct {
    const Chain *chain;
    const Segment *first, *end;
    size_t first_vertex, last_vertex;
} ChainPart;

typedef struct {
    Arena arena;
    Legs legs;
    Edges edges;
    double greatest;
} Measuring;

static bool tree_of_edges(Measuring *measuring, EdgeTree *tree) {
    arena_reset(&measuring->arena);
    return edge_tree_build(measuring->edges.items, measuring->edges.count, &measuring->arena, tree);
}

static void measure(Measuring *measuring, const EdgeTree *tree, Point p) {
    measuring->greatest =
        greater(measuring->greatest, edge_tree_nearest(tree, p, INFINITY).distance);
}

static bool measure_curve(const ChainPart *part, Measuring *measuring) {
    const Polyline *line = &part->chain->line;
    const size_t first = part->first_vertex + (line->closed ? OVERLAP * (size_t)line->count : 0);
    const size_t end = size_min(first + part->last_vertex - part->first_vertex + OVERLAP,
                                line->closed ? SIZE_MAX : line->count - 1);
    measuring->edges.count = 0;
    for (size_t i = first - size_min(first, OVERLAP); i < end; i++)
        if (!ARRAY_PUSH(&measuring->edges,
                        (Edge){polyline_point(line, i), polyline_point(line, i + 1)}))
            return false;
    EdgeTree tree;
    if (!tree_of_edges(measuring, &tree))
        return false;
    for (const Segment *s = part->first; s < part->end; s++) {
        const Cubic cubic = segment_cubic(s);
        const size_t probes =
            (size_t)PROBES_PER_EDGE * (s->origin.vertex - s[-1].origin.vertex + 1);
        for (size_t i = 1; i <= probes; i++)
            measure(measuring, &tree, cubic_at(&cubic, (double)i / (double)probes));
    }
    return true;
}

/* Counts round a loop, from 0. */
static const Segment *segment_at(const Chain *chain, ptrdiff_t index) {
    const ptrdiff_t count = (ptrdiff_t)chain->segment_count - 1;
    return &chain->segments[1 + (index + 2 * count) % count];
}

/* The first segment from `index` on, going `way`, that does not end inside the same edge. */
static ptrdiff_t leave_edge(const Chain *chain, ptrdiff_t index, ptrdiff_t way) {
    const uint32_t vertex = polyline_wrap(&chain->line, segment_at(chain, index)->origin.vertex);
    for (uint32_t left = chain->segment_count - 1; left > 0; left--, index += way) {
        const Origin origin = segment_at(chain, index)->origin;
        if (origin.exact || polyline_wrap(&chain->line, origin.vertex) != vertex)
            break;
    }
    return index;
}

/* What was averaged away is missed only from the input's side. */
static bool measure_vertices(const ChainPart *part, Measuring *measuring) {
    const Chain *chain = part->chain;
    const ptrdiff_t count = (ptrdiff_t)chain->segment_count - 1;
    measuring->legs.count = measuring->edges.count = 0;
    const ptrdiff_t last = leave_edge(chain, part->end - chain->segments - 2, 1) + 1;
    for (ptrdiff_t i = leave_edge(chain, part->first - chain->segments - 2, -1); i <= last; i++) {
        const Leg leg = {segment_cubic(segment_at(chain, i)), false};
        if ((chain->line.closed || (i >= 0 && i < count)) && !ARRAY_PUSH(&measuring->legs, leg))
            return false;
    }
    EdgeTree tree;
    if (!legs_flatten(&measuring->legs, chain->tolerance / 100, &measuring->edges) ||
        !tree_of_edges(measuring, &tree))
        return false;
    for (size_t i = part->first_vertex;
         i <= part->last_vertex && (chain->line.closed || i < chain->line.count); i++)
        measure(measuring, &tree, polyline_point(&chain->line, i));
    return true;
}

static bool measure_chain(const Chain *chain, Measuring *measuring) {
    const Segment *last = chain->segments + chain->segment_count - 1;
    bool ok = true;
    for (const Segment *first = chain->segments + 1, *end = first; ok && first <= last;
         first = ++end) {
        /* A node inside an edge of the spline knows only the vertex where that edge began. */
        while (end < last && !end->origin.exact && end[1].origin.vertex == end->origin.vertex)
            end++;
        const bool at_seam = end == last && chain->line.closed;
        const ChainPart part = {chain, first, end + 1, first[-1].origin.vertex,
                                at_seam
                                    ? chain->line.count + segment_last_vertex(chain->segments, last)
                                    : segment_last_vertex(end, last)};
        ok = measure_curve(&part, measuring) &&
             (!chain->noise || measure_vertices(&part, measuring));
    }
    return ok;
}

bool shape_greatest_move(const Shape *shape, double *move) {
    Measuring measuring = {.greatest = *move};
    bool ok = true;
    for (const Chain *chain = shape->chains; ok && chain; chain = chain->next)
        ok = !chain->changed || measure_chain(chain, &measuring);
    *move = measuring.greatest;
    arena_free(&measuring.arena);
    ARRAY_FREE(&measuring.legs);
    ARRAY_FREE(&measuring.edges);
    return ok;
}
