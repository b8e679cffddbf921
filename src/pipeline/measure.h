/* How large a shape is on the page, and how finely it was written. */
#ifndef PNSMOOTH_PIPELINE_MEASURE_H
#define PNSMOOTH_PIPELINE_MEASURE_H

#include "pipeline/drawing.h"

/* Sets its size and quantum. Its path must not be empty. */
void shape_measure(Shape *shape);

#endif
