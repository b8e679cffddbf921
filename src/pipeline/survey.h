/* Measures how each shape was made: how it was rounded, how coarsely it was faceted, and whether it
 * follows pixels or a grid. */
#ifndef PNSMOOTH_PIPELINE_SURVEY_H
#define PNSMOOTH_PIPELINE_SURVEY_H

#include "pipeline/buffers.h"

/* Both return false when memory runs out. */

/* Sets the shape's noise and raster. It reads only where the vertices are, so it may run beside the
 * search for borders. */
bool survey_noise(Shape *shape, Buffers *buffers);
/* Then, with the borders known, sets the facets of all. */
bool survey_facets(Drawing *drawing, Buffers *buffers);

#endif
