/* The working form of a polyline: the vertices that shape the curve, and what analysis has found
 * out about each of them and about the edge that leaves it. */
#ifndef PNSMOOTH_GEOM_KNOTS_H
#define PNSMOOTH_GEOM_KNOTS_H

#include "geom/polyline.h"

typedef struct {
    Point at;
    Point direction; /* of the edge to the next knot; a unit vector */
    double length;
    double turn;      /* from the edge before to the edge after */
    double curvature; /* of the circle through this knot and its neighbours */
    /* The curve turns by `leave` from its tangent here to the edge's direction, and by `arrive`
     * from there to its tangent at the next knot. On a circular arc the two are equal. */
    double leave, arrive;
    /* Unless zero, the edge is split along the cubic with its tangents and these end speeds, of
     * which 1 is the usual. Lower ones pull it taut. */
    float speeds[2];
    float slope;     /* of the curvature along the edge */
    uint32_t vertex; /* in the polyline; for a knot that is none, the vertex before it */
    Hint hint;
    Restraint restraint;
    bool corner : 1;
    bool straight : 1; /* the edge to the next knot */
    bool node : 1;     /* the result must have a node here */
    bool fixed : 1;    /* and it may not be moved */
    bool exact : 1;    /* the edge is known to lie on a circle or the like */
    bool settled : 1;  /* the tangent needs no estimate */
    bool added : 1;    /* not a vertex of the polyline */
} Knot;

/* Knots that may be read before the first and after the last. */
enum { KNOT_MARGIN = 8 };

/* Around a loop the margins repeat the other end. Beyond an open end they are corners joined by
 * straight edges. An open end is no corner if it continues a curve: `turn` is then from its
 * tangent. */
typedef struct {
    Knot *at;
    ptrdiff_t count;
    bool closed;
    ARRAY_OF(Knot) store;
} Knots;

static inline ptrdiff_t knots_edges(const Knots *knots) {
    return knots->closed ? knots->count : knots->count - 1;
}

static inline void knot_pull_taut(Knot *knot, double share) {
    for (int end = 0; end < 2; end++)
        knot->speeds[end] = (float)(share * (knot->speeds[end] > 0 ? knot->speeds[end] : 1));
}

/* Makes room, and keeps the knots that are there. False when memory runs out. */
bool knots_reserve(Knots *knots, size_t count);
Knot knot_of_vertex(const Polyline *line, uint32_t vertex);
/* Works out directions, lengths, turns and curvatures from the positions. */
void knots_measure(Knots *knots, const Polyline *line);
/* Brings the margins up to date. */
void knots_pad(Knots *knots);
/* Makes a loop begin at knot `first`; the vertices of those moved to the end count on. */
void knots_rotate(Knots *knots, ptrdiff_t first, uint32_t vertex_count);
void knots_free(Knots *knots);

#endif
