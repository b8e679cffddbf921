#include "engine/restore/joints.h"

/* A joint leaves its line a good part of its length. */
#define LONGEST_SLIDE 0.61

/* A knot between a straight edge and a curved one, with the circle that the curve seems to follow.
 */
typedef struct {
    const Knot *knot;
    double way;    /* 1 if the curve comes after the knot, else -1 */
    double length; /* of the curved edge */
    double near;   /* the angle from that edge to the line */
    double far;    /* and to the curve at its other end */
    Point tangent; /* of the circle, at the knot */
    Point at;      /* where the joint is */
    bool moves;
    bool round; /* the circle is known, not guessed */
} Joint;

typedef struct {
    const Knots *knots;
    const Roles *roles;
    const Bends *bends;
    const Exact *exact;
    const Context *context;
    bool guesses; /* a joint may be moved on an estimate of the curve */
} JointSearch;

static bool may_move(const JointSearch *search, const Knot *k, ptrdiff_t way) {
    const Role *roles = search->roles->of;
    const Knot *edge = way > 0 ? k : k - 1;
    return !roles[k->slot].corner && k->hint == HINT_NONE &&
           !search->knots->line->vertices[k->vertex].pinned && !roles[edge->slot].straight &&
           !roles[k[way].slot].corner && !roles[edge[way].slot].straight &&
           roles[edge->slot].restraint == RESTRAINT_NONE;
}

/* Whether a line that turns by `near` into a facet is not tangent to the circle, which turns by
 * `own`.
 */
static bool misses_circle(double near, double own, double facet, const Context *context) {
    return fabs(near - own) * facet > 4 * context->verdict->rounding;
}

/* The hull of two faceted circles joins them at vertices, up to half a facet from the points where
 * it would touch them. */
static bool is_in_hull(double near, double own, double facet, const Context *context) {
    return fabs(near) < 2 * fabs(own) || !misses_circle(near, 2 * own, facet, context);
}

static Joint joint_at(const JointSearch *search, const Knot *k, ptrdiff_t way) {
    const Model *model = search->context->model;
    const Knot *edge = way > 0 ? k : k - 1;
    const Bend *bend = &search->bends->of[edge->slot];
    Joint joint = {.knot = k,
                   .way = (double)way,
                   .length = edge->length,
                   .near = way > 0 ? bend->leave : bend->arrive,
                   .far = way > 0 ? bend->arrive : bend->leave,
                   .at = k->at};
    if (!may_move(search, k, way) || fabs(joint.far) < 1e-4 || joint.near * joint.far <= 0)
        return joint;
    const double excess = joint.near / joint.far - 1;
    joint.tangent = point_rotate(edge->direction, -joint.way * joint.far);
    joint.round = search->exact->of[edge->slot].round && model_has(model, CASE_HULL);
    joint.moves = joint.round
                      ? misses_circle(joint.near, joint.far, joint.length, search->context) &&
                            is_in_hull(joint.near, joint.far, joint.length, search->context)
                      : search->guesses && excess > model->joint_overshoot;
    return joint;
}

/* Where a line from `other` touches the joint's circle; the knot itself, if that is too far off. */
static Point touch_circle(const Joint *joint, Point other, const Context *context) {
    const Point knot = joint->knot->at;
    const double curvature = 2 * sin(joint->far) / joint->length;
    const Point from = point_along(point_sub(other, knot), joint->tangent);
    const double distance = -joint->way * from.x;
    /* With u the tangent of half the turn back along the circle: (2/k - y) u^2 - 2 d u + y = 0. */
    const double y = from.y * copysign(1, curvature);
    const double radius = 1 / fabs(curvature);
    const double root = square(distance) - (2 * radius - y) * y;
    if (distance <= 0 || root < 0)
        return knot;
    const double u = y / (distance + sqrt(root));
    const Point shift = {-joint->way * 2 * radius * u / (1 + u * u),
                         2 * u * u / (1 + u * u) / curvature};
    if ((!joint->round && fabs(shift.y) > context->model->joint_shift * context->verdict->bulge) ||
        fabs(shift.x) > LONGEST_SLIDE * distance || fabs(u) > 0.5)
        return knot;
    return point_add(knot, point_times(shift, joint->tangent));
}

/* A line that is square to a neighbour, or continues something straight, keeps its direction. */
static bool may_turn(const JointSearch *search, const Knot *line) {
    const Role *roles = search->roles->of;
    const double noise = search->context->verdict->rounding;
    return (roles[line->slot].corner || !roles[line[-1].slot].straight) &&
           (roles[line[1].slot].corner || !roles[line[1].slot].straight) &&
           !knot_is_square(line, noise) && !knot_is_square(line + 1, noise);
}

void joints_keep_circles(const Knots *knots, const Exact *exact, const Context *context,
                         Roles *roles) {
    const JointSearch search = {knots, roles, NULL, exact, context, false};
    for (const Knot *facet = knots->at; facet < knots->at + knots_edges(knots); facet++) {
        const ExactEdge *known = &exact->of[facet->slot];
        for (ptrdiff_t way = -1; known->circular && !roles->of[facet->slot].straight && way <= 1;
             way += 2) {
            const Knot *k = facet + (way > 0);
            const Knot *line = facet + way;
            const double own = way > 0 ? known->bend.arrive : known->bend.leave;
            if (k->hint == HINT_NONE && !k->loose_end &&
                (line->no_edge || roles->of[line->slot].straight) &&
                misses_circle(k->turn, own, facet->length, context))
                roles->of[k->slot].corner |= line->no_edge ||
                                             !is_in_hull(k->turn, own, facet->length, context) ||
                                             !may_turn(&search, line);
        }
    }
}

/* Most lines need no places, so they are made when the first knot moves. */
static bool make_places(const JointSearch *search, Places *places) {
    const Knots *knots = search->knots;
    places->of = ARENA_ZEROED(search->context->arena, Point, knots_slots(knots));
    for (const Knot *k = knots->at; places->of && k < knots_end(knots); k++)
        places->of[k->slot] = k->at;
    return places->of != NULL;
}

static bool place_ends(const JointSearch *search, const Knot *line, Places *places) {
    Joint ends[2] = {joint_at(search, line, -1), joint_at(search, line + 1, 1)};
    if (!ends[0].moves && !ends[1].moves)
        return true;
    if (!places->of && !make_places(search, places))
        return false;
    for (int round = 0; round < 3 && may_turn(search, line); round++) {
        const Point before[2] = {ends[0].at, ends[1].at};
        for (int e = 0; e < 2; e++)
            if (ends[e].moves)
                ends[e].at = touch_circle(&ends[e], before[1 - e], search->context);
    }
    /* If both ends slid that far, what is left of the line could point anywhere. */
    const double left = point_dot(point_sub(ends[1].at, ends[0].at), line->direction);
    if (!(left > (1 - LONGEST_SLIDE) * line->length))
        return true;
    for (int e = 0; e < 2; e++)
        if (ends[e].moves)
            places->of[line[e].slot] = ends[e].at;
    return true;
}

bool joints_find(const Knots *knots, const Roles *roles, const Exact *exact, const Bends *bends,
                 const Context *context, Places *places) {
    places->of = NULL;
    if (context->verdict->kind == LINE_SURVEYED)
        return true;
    const bool guesses =
        model_has(context->model, CASE_JOINTS) &&
        (double)exact->even_steps < context->model->mostly_even * (double)knots_edges(knots);
    const JointSearch search = {knots, roles, bends, exact, context, guesses};
    for (const Knot *k = knots->at; k < knots->at + knots_edges(knots); k++)
        if (roles->of[k->slot].straight && roles->of[k->slot].restraint == RESTRAINT_NONE &&
            !place_ends(&search, k, places))
            return false;
    return true;
}
