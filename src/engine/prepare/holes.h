/* For arcs: finds the outlines that are whole circles, and gives those that are equal or
 * concentric, as far as their rounding can tell, one radius or one centre. */
#ifndef PNSMOOTH_ENGINE_PREPARE_HOLES_H
#define PNSMOOTH_ENGINE_PREPARE_HOLES_H

#include "engine/drawing/drawing.h"
#include "engine/geom/spline.h"

/* Both return false when memory runs out. */

/* Sets the `circle` of those chains. */
bool holes_find(Drawing *drawing);
bool spline_of_circle(const Circle *circle, const Polyline *line, Arena *arena, Spline *spline);

/* Whether the line is a regular polygon that only coarse holes takes for a circle. */
bool is_coarse_hole(const Polyline *line, double noise);

#endif
