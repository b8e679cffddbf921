/* A run of straight edges on the page: what every later stage works on. */
#ifndef PNSMOOTH_GEOM_POLYLINE_H
#define PNSMOOTH_GEOM_POLYLINE_H

#include "geom/point.h"

#include <stdint.h>

/* What is known about a vertex before any analysis. */
typedef enum __attribute__((packed)) { HINT_NONE, HINT_CORNER, HINT_NORMAL } Hint;

/* How far an edge has been backed off, to keep it from crossing something. */
typedef enum __attribute__((packed)) {
    RESTRAINT_NONE,
    RESTRAINT_NODES,   /* a node at each end */
    RESTRAINT_HALF,    /* and half the bulge, with the same tangents */
    RESTRAINT_QUARTER, /* or less still */
    RESTRAINT_STRAIGHT /* as in the input */
} Restraint;

typedef struct {
    Point at;
    uint32_t source; /* its index among the points of the element's path */
    Hint hint;
    Restraint restraint; /* of the edge to the next vertex */
    bool pinned : 1;     /* it must be a node of the result */
    bool touched : 1;    /* because something else meets it there */
    bool start : 1;      /* a closed subpath starts here, so a node is wanted */
    bool straight : 1;   /* the edge to the next vertex is known to be straight */
    bool blamed : 1;     /* that edge is about to be backed off */
} Vertex;

/* No two neighbouring vertices are equal; a closed polyline does not repeat its first. */
typedef struct {
    Vertex *vertices;
    double *normals; /* angles, for the vertices with HINT_NORMAL; NULL if there are none */
    uint32_t count;
    bool closed;
    Point lead_in, lead_out; /* unit tangents of the curves before and after it, or zero */
} Polyline;

static inline uint32_t polyline_edges(const Polyline *line) {
    return line->closed ? line->count : line->count - 1;
}

/* Indexes run on past the seam of a closed polyline. */
static inline uint32_t polyline_wrap(const Polyline *line, size_t index) {
    while (index >= line->count) /* a few laps at most, and faster than dividing */
        index -= line->count;
    return (uint32_t)index;
}

static inline Vertex *polyline_vertex(const Polyline *line, size_t index) {
    return &line->vertices[polyline_wrap(line, index)];
}

#endif
