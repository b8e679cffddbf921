#include "engine/geom/spline.h"

bool bends_new(const Knots *knots, Arena *arena, Bends *bends) {
    bends->of = ARENA_ZEROED(arena, Bend, knots_slots(knots));
    return bends->of != NULL;
}

bool bends_copy(const Knots *knots, const Bends *from, Arena *arena, Bends *bends) {
    bends->of = arena_copy(arena, from->of, knots_slots(knots), sizeof *from->of);
    return bends->of != NULL;
}

bool roles_new(const Knots *knots, Arena *arena, Roles *roles) {
    roles->of = ARENA_NEW(arena, Role, knots_slots(knots));
    if (!roles->of)
        return false;
    for (const Knot *k = knots->at; k < knots_end(knots); k++)
        roles->of[k->slot] = (Role){.corner = k->loose_end, .straight = k->no_edge};
    roles->of[knots->count] = (Role){.corner = true, .straight = true};
    return true;
}

bool roles_copy(const Knots *knots, const Roles *from, Arena *arena, Roles *roles) {
    roles->of = arena_copy(arena, from->of, knots_slots(knots), sizeof *from->of);
    return roles->of != NULL;
}

static bool is_break(const Roles *roles, const Knot *k) {
    return roles->of[k->slot].corner || roles->of[k->slot].straight ||
           roles->of[k[-1].slot].straight;
}

static Point moved_direction(const Knot *k, const Point *places) {
    return point_unit(point_sub(places[k[1].slot], places[k->slot]));
}

static bool edge_moves(const Knot *k, const Point *places) {
    return !k->no_edge &&
           !(point_equal(places[k->slot], k->at) && point_equal(places[k[1].slot], k[1].at));
}

/* Whether the curve must follow the line from `line`, which has turned, at their joint. */
static bool follows(const Roles *roles, const Knot *joint, const Knot *line, const Point *places) {
    return !roles->of[joint->slot].corner && roles->of[line->slot].straight &&
           edge_moves(line, places);
}

static void move_node(Node *node, const Knot *k, const Roles *roles, const Point *places) {
    node->at = places[k->slot];
    node->origin.exact = point_equal(node->at, k->at);
    const bool after_line = follows(roles, k, k - 1, places);
    const bool before_line = follows(roles, k + 1, k + 1, places);
    if (k->no_edge || !(after_line || before_line || edge_moves(k, places)))
        return;
    const Point start =
        after_line ? moved_direction(k - 1, places) : point_rotate(k->direction, -node->bend.leave);
    const Point end = before_line ? moved_direction(k + 1, places)
                                  : point_rotate(k->direction, node->bend.arrive);
    node->length = point_distance(node->at, places[k[1].slot]);
    node->direction = moved_direction(k, places);
    node->bend.leave = point_turn(start, node->direction);
    node->bend.arrive = point_turn(node->direction, end);
}

bool spline_build(const Knots *knots, const Roles *roles, const Bends *bends, const Point *places,
                  Arena *arena, Spline *spline) {
    const size_t edges = (size_t)knots_edges(knots);
    const Knot *k = knots->at;
    while (k < knots_end(knots) && !is_break(roles, k))
        k++;
    *spline = (Spline){ARENA_NEW(arena, Node, edges + 1), edges, k == knots_end(knots)};
    if (!spline->nodes)
        return false;
    k = spline->seamless ? knots->at : k;
    uint32_t lap = 0;
    for (Node *node = spline->nodes; node <= spline->nodes + edges; node++, k++) {
        if (k == knots_end(knots)) {
            k = knots->at;
            lap = knots->line->count;
        }
        const Role role = roles->of[k->slot];
        *node = (Node){k->at,
                       k->direction,
                       k->length,
                       k->turn,
                       bends->of[k->slot],
                       {k->vertex + lap, true},
                       role.corner,
                       role.straight,
                       role.needed,
                       role.restraint == RESTRAINT_STRAIGHT};
        if (places)
            move_node(node, k, roles, places);
    }
    return true;
}

Cubic node_cubic(const Node *node) {
    const Bend *bend = &node->bend;
    if (node->straight)
        return cubic_from_line(node->at, node[1].at);
    const double usual = bend->speeds[0] > 0 ? 0 : arc_speed((bend->leave + bend->arrive) / 2);
    const double third = node->length / 3;
    return (Cubic){node->at,
                   point_step(node->at, point_rotate(node->direction, -bend->leave),
                              third * (bend->speeds[0] + usual)),
                   point_step(node[1].at, point_rotate(node->direction, bend->arrive),
                              -third * (bend->speeds[1] + usual)),
                   node[1].at};
}

void node_follow_cubic(Node *node, const Cubic *cubic) {
    const Point out = point_sub(cubic->out, cubic->from);
    const Point in = point_sub(cubic->to, cubic->in);
    node->at = cubic->from;
    node->length = point_distance(cubic->from, cubic->to);
    node->direction = point_unit(point_sub(cubic->to, cubic->from));
    node->bend = (Bend){point_turn(out, node->direction),
                        point_turn(node->direction, in),
                        {(float)(3 * point_length(out) / node->length),
                         (float)(3 * point_length(in) / node->length)}};
}
