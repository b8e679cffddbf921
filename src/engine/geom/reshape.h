/* Moves the points of a path. */
#ifndef PNSMOOTH_ENGINE_GEOM_RESHAPE_H
#define PNSMOOTH_ENGINE_GEOM_RESHAPE_H

#include "engine/geom/affine.h"
#include "engine/geom/path.h"

/* The points of one verb. An arc stays the image of its ellipse. */
void verb_transform(Verb verb, Point *points, const Affine *map);
void path_transform(Path *path, const Affine *map);
/* Moves every node that is at `from`, with its cubics' handles. */
void path_move_node(Path *path, Point from, Point to);

#endif
