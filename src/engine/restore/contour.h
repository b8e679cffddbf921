/* A contour of a smooth field has no corners, however sharply its vertices turn, except where it
 * meets the frame. */
#ifndef PNSMOOTH_ENGINE_RESTORE_CONTOUR_H
#define PNSMOOTH_ENGINE_RESTORE_CONTOUR_H

#include "engine/restore/context.h"

/* Where a contour passes close to a point of the grid it has two vertices, whose errors are large
 * beside the edge between them. Only one of those becomes a knot. */
bool contour_knots(const Polyline *line, const Context *context, Knots *knots);
bool contour_corners(const Knots *knots, Arena *arena, Roles *roles);

#endif
