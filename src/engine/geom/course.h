/* A curve beside the polyline that it was made from: which edges each of its segments lies over.
 * Round a loop, the numbers of nodes and of vertices run on past both ends. */
#ifndef PNSMOOTH_ENGINE_GEOM_COURSE_H
#define PNSMOOTH_ENGINE_GEOM_COURSE_H

#include "engine/geom/curve.h"
#include "engine/geom/nearest.h"
#include "engine/geom/polyline.h"

typedef struct {
    const Segment *nodes; /* the first only marks the start */
    ptrdiff_t count;      /* of segments */
    const Polyline *line;
} Course;

/* The segment that leaves a node. */
Cubic course_cubic(const Course *course, ptrdiff_t node);
const Vertex *course_vertex(const Course *course, ptrdiff_t vertex);
/* The nearest number that an open line has. */
ptrdiff_t course_clamp(const Course *course, ptrdiff_t vertex);

/* The vertices between which a node surely lies. One inside an edge of the spline knows only the
 * vertex where that edge began. */
ptrdiff_t course_earliest(const Course *course, ptrdiff_t node);
ptrdiff_t course_latest(const Course *course, ptrdiff_t node);

/* The nearest node to `node` that is surely not after the vertex, and surely not before it; or else
 * an open end. */
ptrdiff_t course_node_before(const Course *course, ptrdiff_t node, ptrdiff_t vertex);
ptrdiff_t course_node_after(const Course *course, ptrdiff_t node, ptrdiff_t vertex);

/* Adds the polyline's edges between two vertices. Returns false when memory runs out. */
bool course_add_edges(const Course *course, ptrdiff_t first, ptrdiff_t last, Edges *edges);

#endif
