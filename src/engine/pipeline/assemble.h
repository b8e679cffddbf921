/* The last stage: puts a shape's new path together from its chains, in its own coordinates. */
#ifndef PNSMOOTH_ENGINE_PIPELINE_ASSEMBLE_H
#define PNSMOOTH_ENGINE_PIPELINE_ASSEMBLE_H

#include "engine/drawing/drawing.h"

bool shape_is_changed(const Shape *shape);

/* For each verb of a path: the point of the shape's own path that it ends on, or nearest to. */
typedef ARRAY_OF(Origin) Origins;

/* Replaces the contents of `path`, and of `origins` unless that is NULL. New points come rounded,
 * and writing the path with `*decimals` gives the vertices that stayed their exact values. Returns
 * false when memory runs out. */
bool shape_assemble(const Shape *shape, const Settings *settings, Path *path, int *decimals,
                    Origins *origins);

#endif
