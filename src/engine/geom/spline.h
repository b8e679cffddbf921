/* A spline is what restoring, denoising and the named schemes each make of a polyline: point-normal
 * pairs, with straight or curved edges between them, ready to be refined. */
#ifndef PNSMOOTH_ENGINE_GEOM_SPLINE_H
#define PNSMOOTH_ENGINE_GEOM_SPLINE_H

#include "engine/geom/curve.h"
#include "engine/geom/knots.h"

/* How the curve leaves and rejoins an edge. */
typedef struct {
    /* It turns by `leave` from its tangent to the edge's direction, and by `arrive` from there to
     * its tangent at the far end. On a circular arc the two are equal. */
    double leave, arrive;
    /* Unless zero, it is the cubic with these end speeds, of which 1 is the usual. Lower ones pull
     * it taut. */
    float speeds[2];
} Bend;

/* What a knot, and the edge that leaves it, are to be. */
typedef struct {
    bool corner, straight;
    bool needed; /* the result must have a node here */
    Restraint restraint;
} Role;

/* Both have a slot for each knot. Beyond an open end all is corners and straight edges. */
typedef struct {
    Bend *of;
} Bends;

typedef struct {
    Role *of;
} Roles;

typedef struct {
    Point at;
    Point direction; /* of the edge to the next node; after the last, of what follows */
    double length;
    double turn; /* from the direction before */
    Bend bend;
    Origin origin;
    bool corner, straight, needed;
    bool as_input; /* the straight edge is to keep every vertex that it passes */
} Node;

/* A loop repeats its first node at the end, and begins at a corner or a line if it has one. */
typedef struct {
    Node *nodes;
    size_t edges;
    bool seamless; /* a loop with neither */
} Spline;

/* All of these return false when memory runs out. */

/* Every bend zero. */
bool bends_new(const Knots *knots, Arena *arena, Bends *bends);
bool bends_copy(const Knots *knots, const Bends *from, Arena *arena, Bends *bends);
/* No corner or straight edge but for open ends. */
bool roles_new(const Knots *knots, Arena *arena, Roles *roles);
bool roles_copy(const Knots *knots, const Roles *from, Arena *arena, Roles *roles);

/* `places`, unless NULL, has a slot for each knot, and says where its node is to be. The tangents
 * stay as the bends have them, except that they follow a straight edge that turns. */
bool spline_build(const Knots *knots, const Roles *roles, const Bends *bends, const Point *places,
                  Arena *arena, Spline *spline);

/* The edge from a node as one cubic, which it is if it has speeds. */
Cubic node_cubic(const Node *node);
/* Puts the node at the start of the cubic, and makes that its edge. */
void node_follow_cubic(Node *node, const Cubic *cubic);

/* The end speed with which a cubic follows the arc that leaves its chord at that angle. */
static inline double arc_speed(double angle) {
    return 2 / (1 + point_from_angle(clamp(angle, -2, 2)).x);
}

static inline Bend bend_between(const Knot *k, Point start_tangent, Point end_tangent) {
    return (Bend){.leave = point_turn(start_tangent, k->direction),
                  .arrive = point_turn(k->direction, end_tangent)};
}

static inline Bend bend_pulled_taut(Bend bend, double share) {
    for (int end = 0; end < 2; end++)
        bend.speeds[end] = (float)(share * (bend.speeds[end] > 0 ? bend.speeds[end] : 1));
    return bend;
}

/* How far the curve gets from a chord of length 1, to within a tenth: an arc by a quarter of its
 * end angle, and an S by 0.096 of it. */
static inline double bend_bulge(const Bend *bend) {
    const double round = fabs(bend->leave + bend->arrive);
    const double wavy = fabs(bend->leave - bend->arrive);
    return greater(round / 8 + wavy / 43, round / 10 + wavy / 21);
}

#endif
