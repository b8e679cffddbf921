/* Measures how each shape was made: how it was rounded, how coarsely it was faceted, and whether it
 * follows pixels or a grid. */
#ifndef PNSMOOTH_PIPELINE_SURVEY_H
#define PNSMOOTH_PIPELINE_SURVEY_H

#include "pipeline/buffers.h"

/* Sets each shape's facets and raster. Returns false when memory runs out. */
bool survey_shapes(Drawing *drawing, Buffers *buffers);

#endif
