/* Normals for the named schemes. A knot's `leave` and `arrive` hold them, as angles from its edge,
 * so that they need no unwrapping: the normal turns by leave + arrive along the edge. */
#ifndef PNSMOOTH_REFINE_NORMALS_H
#define PNSMOOTH_REFINE_NORMALS_H

#include "geom/knots.h"

/* The paper's naive normals (section 3.4). Next to a corner a normal is its edge's own; next to a
 * straight edge, that edge's. */
void normals_naive(Knots *knots);

/* The same as a unit vector, for the vertex between two edges. An edge of no length is absent. */
Point normal_between(Point in, Point out);

/* Puts in the polyline's given normals, as seen from the side that most of them take. An edge
 * between opposite normals has no average, and becomes straight; returns whether there was one. */
bool normals_apply_given(Knots *knots, const Polyline *line);

#endif
