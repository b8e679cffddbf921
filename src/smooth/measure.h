/* How large a shape is on the page, and how finely it was written. */
#ifndef PNSMOOTH_SMOOTH_MEASURE_H
#define PNSMOOTH_SMOOTH_MEASURE_H

#include "smooth/drawing.h"

/* Sets its size, quantum and noise. Its path must not be empty. */
void shape_measure(Shape *shape);

#endif
