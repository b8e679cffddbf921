#include "engine/curve/fillet.h"

/* So that the fillets at the two ends of an edge do not meet. */
#define LONGEST_SHARE 0.4
#define LEAST_TURN 1e-4

typedef struct {
    const Spline *spline;
    const Polyline *line;
    double angle, reach;
} Filleting;

/* How far along its edges the fillet at a node reaches; zero if it gets none. */
static double setback(const Filleting *job, size_t index) {
    const Spline *spline = job->spline;
    if (!job->line->closed && (index == 0 || index == spline->edges))
        return 0;
    const Node *node = &spline->nodes[index % spline->edges];
    const Node *before = &spline->nodes[(index + spline->edges - 1) % spline->edges];
    const Vertex *vertex = polyline_vertex(job->line, node->origin.vertex);
    const Restraint own = polyline_restraint(job->line, node->origin.vertex);
    const Restraint previous =
        polyline_restraint(job->line, node->origin.vertex + job->line->count - 1);
    const Restraint most = own > previous ? own : previous;
    const bool stays = node->origin.exact && (vertex->hint == HINT_CORNER || vertex->pinned ||
                                              most == RESTRAINT_STRAIGHT);
    const double turn = fabs(point_turn(point_rotate(before->direction, before->bend.arrive),
                                        point_rotate(node->direction, -node->bend.leave)));
    if (!node->corner || stays || turn > job->angle || turn < LEAST_TURN)
        return 0;
    const double reach = job->reach / (1 << most);
    return lesser(reach / tan(turn / 4), LONGEST_SHARE * lesser(before->length, node->length));
}

/* Makes `node` the start of a circular fillet to the node after it. */
static void bridge(Node *node, Point in) {
    const Point chord = point_sub(node[1].at, node->at);
    node->direction = point_unit(chord);
    node->length = point_length(chord);
    node->bend = (Bend){.leave = point_turn(in, node->direction),
                        .arrive = point_turn(node->direction,
                                             point_rotate(node[1].direction, -node[1].bend.leave))};
}

/* Adds what is left of an edge between its fillets, and the node where the next fillet starts. */
static Node *add_trimmed(const Node *old, const double setbacks[2], Node *node) {
    *node = *old;
    if (setbacks[0] == 0 && setbacks[1] == 0)
        return node + 1;
    const Cubic whole = node_cubic(old);
    const double last = 1 - setbacks[1] / old->length;
    const double first = setbacks[0] / old->length;
    const Cubic part = cubic_part(&whole, first, last);
    node_follow_cubic(node, &part);
    node->as_input = false;
    const uint32_t span = old[1].origin.vertex - old->origin.vertex;
    if (setbacks[0] > 0) {
        node->origin = (Origin){old->origin.vertex + (uint32_t)(first * span), false};
        node->corner = node->needed = false;
    }
    if (setbacks[1] == 0)
        return node + 1;
    node[1] =
        (Node){.at = part.to, .origin = {old->origin.vertex + (uint32_t)(last * span), false}};
    return node + 2;
}

bool spline_fillet(const Spline *sharp, const Polyline *line, double angle, double reach,
                   Arena *arena, Spline *round) {
    const Filleting job = {sharp, line, angle, reach};
    Node *const nodes = ARENA_NEW(arena, Node, 2 * sharp->edges + 1);
    if (!nodes)
        return false;
    Node *end = nodes;
    for (size_t i = 0; i < sharp->edges; i++)
        end =
            add_trimmed(&sharp->nodes[i], (double[]){setback(&job, i), setback(&job, i + 1)}, end);
    *end = sharp->nodes[sharp->edges];
    if (line->closed) {
        *end = *nodes;
        end->origin.vertex += line->count;
    }
    for (Node *node = nodes + 1; node < end; node++)
        if (node->length == 0)
            bridge(node, point_rotate(node[-1].direction, node[-1].bend.arrive));
    *round = (Spline){nodes, (size_t)(end - nodes), sharp->seamless};
    return true;
}
