#include "engine/denoise/to_spline.h"

/* Refinement takes arcs of up to a quarter turn. */
#define WIDEST_HALF_TURN (46 * DEGREE)
/* A smooth node that the fit could not bring nearer than this to smooth is left a corner. */
#define LARGEST_KINK (8 * DEGREE)
/* A corner this many deviations from a vertex, or nearer, is that vertex. */
#define AT_VERTEX 0.05

static size_t parts_of(const Piece *piece) {
    return piece->kind == PIECE_ARC ? 1 + (size_t)(fabs(piece->leave) / WIDEST_HALF_TURN) : 1;
}

/* `index` is that of the first observation after the node, and may run on past the seam. */
static Origin origin_at(const PieceFit *task, ptrdiff_t index, Point *at) {
    const Observations *seen = task->seen;
    const ptrdiff_t laps = index / seen->count;
    const Observation *after = &seen->at[index % seen->count];
    const uint32_t lap = (uint32_t)laps * seen->line->count;
    const double near = AT_VERTEX * task->noise->deviation;
    const uint32_t next = after->vertex + lap;
    for (uint32_t vertex = next - (next > 0 && after->is_vertex); vertex <= next; vertex++) {
        if (point_distance(polyline_point(seen->line, vertex), *at) <= near) {
            *at = polyline_point(seen->line, vertex);
            return (Origin){vertex, true};
        }
    }
    return (Origin){next - (next > 0 && after->is_vertex), false};
}

/* The stiffer piece decides the tangent of a smooth node. */
static Point shared_tangent(const Piece *before, const Piece *after) {
    const Point in = piece_end_tangent(before);
    const Point out = piece_start_tangent(after);
    return before->kind == after->kind  ? point_unit(point_add(in, out))
           : before->kind < after->kind ? in
                                        : out;
}

/* NULL at an open end. */
static const Piece *neighbour(const Pieces *pieces, const Piece *piece, ptrdiff_t way,
                              bool closed) {
    const ptrdiff_t index = piece - pieces->at + way;
    const ptrdiff_t count = (ptrdiff_t)pieces->count;
    return closed || (index >= 0 && index < count) ? &pieces->at[(index + count) % count] : NULL;
}

static bool is_smooth(const Piece *before, const Piece *after) {
    return before && after && !after->corner && before->kind + after->kind != PIECE_LINE &&
           fabs(point_turn(piece_end_tangent(before), piece_start_tangent(after))) < LARGEST_KINK;
}

/* An end that nearly continues the curve beside the line is made to. */
static Point end_tangent(Point own, Point lead) {
    return !point_is_zero(lead) && fabs(point_turn(own, lead)) < LARGEST_KINK / 2 ? lead : own;
}

/* Adds the nodes of one piece. `lap` is added to its observations' indexes. */
static Node *add_piece(const Pieces *pieces, const Piece *piece, ptrdiff_t lap,
                       const PieceFit *task, Node *node) {
    const Polyline *line = task->seen->line;
    const Piece *before = neighbour(pieces, piece, -1, line->closed);
    const Piece *after = neighbour(pieces, piece, 1, line->closed);
    const Point out = is_smooth(before, piece) ? shared_tangent(before, piece)
                      : before                 ? piece_start_tangent(piece)
                               : end_tangent(piece_start_tangent(piece), line->lead_in);
    const Point in = is_smooth(piece, after) ? shared_tangent(piece, after)
                     : after                 ? piece_end_tangent(piece)
                             : end_tangent(piece_end_tangent(piece), line->lead_out);
    const ptrdiff_t parts = (ptrdiff_t)parts_of(piece);
    for (ptrdiff_t i = 0; i < parts; i++, node++) {
        const Sample from = i > 0 ? piece_sample(piece, (double)i / (double)parts)
                                  : (Sample){.at = piece->start, .tangent = out};
        const Sample to = i + 1 < parts ? piece_sample(piece, (double)(i + 1) / (double)parts)
                                        : (Sample){.at = piece[1].start, .tangent = in};
        const Point direction = point_unit(point_sub(to.at, from.at));
        const bool cubic = piece->kind == PIECE_CUBIC;
        *node = (Node){
            .at = from.at,
            .direction = direction,
            .length = point_distance(from.at, to.at),
            .bend = {point_turn(from.tangent, direction),
                     point_turn(direction, to.tangent),
                     {cubic ? (float)piece->speeds[0] : 0, cubic ? (float)piece->speeds[1] : 0}},
            .corner = i == 0 && !is_smooth(before, piece),
            .straight = piece->kind == PIECE_LINE,
            .needed = i == 0 && piece->fixed};
        node->origin = origin_at(
            task, lap + piece->first + (piece[1].first - piece->first) * i / parts, &node->at);
    }
    return node;
}

/* A loop begins at a corner or a line, if it has one: the first from where the polyline began. */
static size_t first_break(const Pieces *pieces, const Observations *seen) {
    size_t first = pieces->count;
    ptrdiff_t least = seen->count;
    for (size_t i = 0; i < pieces->count; i++) {
        const Piece *piece = &pieces->at[i];
        const Piece *before = neighbour(pieces, piece, -1, seen->line->closed);
        const ptrdiff_t place =
            seen->line->closed ? (piece->first + 1) % seen->count : (ptrdiff_t)i;
        if (place < least && (!is_smooth(before, piece) || piece->kind == PIECE_LINE ||
                              before->kind == PIECE_LINE)) {
            first = i;
            least = place;
        }
    }
    return first;
}

/* Nodes that crowd about one observation can be matched to its vertices out of order. */
static void order_origins(const Spline *spline) {
    const Node *const end = spline->nodes + spline->edges;
    for (Node *node = spline->nodes + 1; node < end; node++) {
        const uint32_t low = node[-1].origin.vertex;
        if (node->origin.vertex < low || node->origin.vertex > end->origin.vertex)
            node->origin = (Origin){node->origin.vertex < low ? low : end->origin.vertex, false};
    }
}

bool spline_of_pieces(const Pieces *pieces, const PieceFit *task, Spline *spline) {
    const Observations *seen = task->seen;
    const size_t first = first_break(pieces, seen);
    *spline = (Spline){.seamless = first == pieces->count};
    for (size_t i = 0; i < pieces->count; i++)
        spline->edges += parts_of(&pieces->at[i]);
    Node *node = spline->nodes = ARENA_NEW(task->arena, Node, spline->edges + 1);
    if (!node || pieces->count == 0)
        return node != NULL;
    const size_t start = first % pieces->count;
    const ptrdiff_t whole_laps = pieces->at[start].first / seen->count * seen->count;
    for (size_t i = start; i < start + pieces->count; i++)
        node = add_piece(pieces, &pieces->at[i % pieces->count],
                         (i < pieces->count ? 0 : seen->count) - whole_laps, task, node);
    if (seen->line->closed) {
        *node = spline->nodes[0];
        node->origin.vertex += seen->line->count;
    } else {
        *node = (Node){.at = pieces->at[pieces->count].start,
                       .origin = {seen->line->count - 1, true},
                       .corner = true};
    }
    order_origins(spline);
    return true;
}
