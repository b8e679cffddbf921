/* Normals for the named schemes. Bends hold them, as angles from each edge, so that they need no
 * unwrapping: the normal turns by leave + arrive along the edge. */
#ifndef PNSMOOTH_ENGINE_SUBDIVIDE_NORMALS_H
#define PNSMOOTH_ENGINE_SUBDIVIDE_NORMALS_H

#include "engine/geom/spline.h"

/* The stages return false when memory runs out. */

/* The paper's naive normals (section 3.4). Next to a corner a normal is its edge's own; next to a
 * straight edge, that edge's. */
bool normals_naive(const Knots *knots, const Roles *roles, Arena *arena, Bends *naive);

/* The same as a unit vector, for the vertex between two edges. An edge of no length is absent. */
Point normal_between(Point in, Point out);

typedef struct {
    Roles roles;
    Bends bends;
    bool has_opposites; /* two neighbours, of which one was given, are opposite */
} Normals;

/* Puts in the polyline's given normals, as seen from the side that most of them take. An edge
 * between opposite normals has no average, and becomes straight. */
bool normals_with_given(const Knots *knots, const Normals *inferred, Arena *arena, Normals *given);

/* MLR of degree 1 makes one arc of each edge, with a corner where two meet at an angle. */
bool normals_one_arc_each(const Knots *knots, const Normals *normals, Arena *arena, Normals *arcs);

#endif
