/* The last stage: puts a shape's new path together from its chains, in its own coordinates. */
#ifndef PNSMOOTH_PIPELINE_ASSEMBLE_H
#define PNSMOOTH_PIPELINE_ASSEMBLE_H

#include "pipeline/drawing.h"

bool shape_is_changed(const Shape *shape);

/* Replaces the contents of `path`. New points come rounded, and writing the path with `*decimals`
 * gives the vertices that stayed their exact values. Returns false when memory runs out. */
bool shape_assemble(const Shape *shape, const Settings *settings, Path *path, int *decimals);

#endif
