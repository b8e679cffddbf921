/* Gathers the evidence of how each shape was made. */
#ifndef PNSMOOTH_ENGINE_PREPARE_SURVEY_H
#define PNSMOOTH_ENGINE_PREPARE_SURVEY_H

#include "engine/drawing/buffers.h"

/* Both return false when memory runs out. */

/* Sets the shape's facts. It reads only where the vertices are, so it may run beside the search for
 * borders. */
bool survey_shape(const Drawing *drawing, Shape *shape, Buffers *buffers);
/* Then, with the borders known, measures the evidence of every run. */
bool survey_lines(Drawing *drawing, Buffers *buffers);

#endif
