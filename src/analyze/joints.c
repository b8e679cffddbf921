#include "analyze/joints.h"

/* The curve's own tangent must miss the line's direction by this share of the edge's half turn. */
#define CLEAR_OVERSHOOT 0.051
#define CLEAR_OVERSHOOT_EXACT 0.032
#define CLEAR_SHORTFALL 0.51
/* A joint moves at most this many bounds sideways, and this share of the line along it. */
#define LARGEST_SHIFT 2.7
#define LONGEST_SHARE 0.61

/* A knot between a straight edge and a curved one, with the circle that the curve seems to follow.
 */
typedef struct {
    Knot *knot;
    Knot *edge;   /* the curved one */
    double way;   /* 1 if the curve comes after the knot */
    double angle; /* between that edge and the circle */
    Point tangent, at;
    bool moves;
} Joint;

static Knot *wrapped(const Knots *knots, ptrdiff_t index) {
    return &knots->at[knots->closed ? (index + knots->count) % knots->count : index];
}

static Joint joint_at(const Knots *knots, ptrdiff_t index, ptrdiff_t way) {
    Knot *k = wrapped(knots, index);
    Knot *edge = wrapped(knots, way > 0 ? index : index - 1);
    const Knot *far = wrapped(knots, index + way);
    Joint joint = {k,      edge,  (double)way, way > 0 ? edge->arrive : edge->leave,
                   {0, 0}, k->at, false};
    if (k->corner || k->hint != HINT_NONE || k->fixed || edge->straight || far->corner ||
        far->added || wrapped(knots, way > 0 ? index + 1 : index - 2)->straight ||
        edge->restraint != RESTRAINT_NONE)
        return joint;
    const double seen = way > 0 ? edge->leave : edge->arrive;
    const double excess = seen / joint.angle - 1;
    joint.tangent = point_rotate(edge->direction, -joint.way * joint.angle);
    joint.moves = fabs(joint.angle) > 1e-4 && seen * joint.angle > 0 &&
                  (edge->exact ? fabs(excess) > CLEAR_OVERSHOOT_EXACT
                               : excess > CLEAR_OVERSHOOT || excess < -CLEAR_SHORTFALL);
    return joint;
}

/* Where a line from `other` touches the joint's circle. */
static bool touch_circle(Joint *joint, Point other, double largest_shift) {
    const double curvature = 2 * sin(joint->angle) / joint->edge->length;
    const Point from = point_along(point_sub(other, joint->knot->at), joint->tangent);
    const double distance = -joint->way * from.x;
    /* With u the tangent of half the turn back along the circle: (2/k - y) u^2 - 2 d u + y = 0. */
    const double y = from.y * copysign(1, curvature);
    const double radius = 1 / fabs(curvature);
    const double root = square(distance) - (2 * radius - y) * y;
    if (distance <= 0 || root < 0)
        return false;
    const double u = y / (distance + sqrt(root));
    const Point shift = {-joint->way * 2 * radius * u / (1 + u * u),
                         2 * u * u / (1 + u * u) / curvature};
    if (fabs(shift.y) > largest_shift || fabs(shift.x) > LONGEST_SHARE * distance || fabs(u) > 0.5)
        return false;
    joint->at = point_add(joint->knot->at, point_times(shift, joint->tangent));
    return true;
}

/* The line goes on past the knot, to where an arc can take over with the far knot's tangent. */
static void lengthen_line(Joint *joint, Point direction) {
    const double near = joint->way > 0 ? joint->edge->leave : joint->edge->arrive;
    const double further =
        joint->edge->length * (sin(joint->angle) - sin(near)) / sin(joint->angle + near);
    joint->at = point_step(joint->knot->at, direction,
                           joint->way * lesser(further, 0.8 * joint->edge->length));
}

static bool falls_short(const Joint *joint) {
    return fabs(joint->way > 0 ? joint->edge->leave : joint->edge->arrive) < fabs(joint->angle);
}

/* Moves one end of an edge, and keeps the tangent at its other end. */
static void reshape(Knot *edge, Point from, Point to, Point start_tangent, Point end_tangent) {
    edge->speeds[0] = edge->speeds[1] = 0;
    edge->length = point_distance(from, to);
    edge->direction = point_unit(point_sub(to, from));
    edge->leave = point_turn(start_tangent, edge->direction);
    edge->arrive = point_turn(edge->direction, end_tangent);
}

static void apply(const Knots *knots, const Joint *joint, Point direction) {
    Knot *edge = joint->edge;
    if (joint->knot->corner || edge->straight)
        return;
    const Knot *next = wrapped(knots, edge - knots->at + 1);
    if (joint->way > 0)
        reshape(edge, joint->at, next->at, direction, point_rotate(edge->direction, edge->arrive));
    else
        reshape(edge, edge->at, joint->at, point_rotate(edge->direction, -edge->leave), direction);
    joint->knot->added |= !point_equal(joint->knot->at, joint->at);
    joint->knot->at = joint->at;
}

void joints_relocate(Knots *knots, const Facets *facets) {
    for (ptrdiff_t i = 0; i < knots_edges(knots); i++) {
        Knot *line = &knots->at[i];
        if (!line->straight || line->restraint != RESTRAINT_NONE ||
            (line->corner && line[1].corner))
            continue;
        Joint ends[2] = {joint_at(knots, i, -1), joint_at(knots, i + 1, 1)};
        /* A line that must keep its direction can only be lengthened. */
        const bool may_turn = (ends[0].knot->corner || !ends[0].edge->straight) &&
                              (ends[1].knot->corner || !ends[1].edge->straight) &&
                              !knot_is_square(line, facets->noise) &&
                              !knot_is_square(line + 1, facets->noise);
        if (!ends[0].moves && !ends[1].moves)
            continue;
        for (int round = 0; may_turn && round < 3; round++) {
            const Point before[2] = {ends[0].at, ends[1].at};
            for (int e = 0; e < 2; e++)
                if (ends[e].moves && !falls_short(&ends[e]) &&
                    !touch_circle(&ends[e], before[1 - e], LARGEST_SHIFT * facets->bulge))
                    ends[e].at = ends[e].knot->at;
        }
        const Point direction = point_unit(point_sub(ends[1].at, ends[0].at));
        for (int e = 0; e < 2; e++) {
            if (ends[e].moves && falls_short(&ends[e]))
                lengthen_line(&ends[e], direction);
            apply(knots, &ends[e], direction);
        }
        reshape(line, ends[0].at, ends[1].at, direction, direction);
    }
    knots_pad(knots);
}
