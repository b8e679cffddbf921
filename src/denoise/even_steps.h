/* Recognises a line that was sampled at even steps along its outline, which cut its corners. */
#ifndef PNSMOOTH_DENOISE_EVEN_STEPS_H
#define PNSMOOTH_DENOISE_EVEN_STEPS_H

#include "geom/polyline.h"

/* The length of a step, or zero if the steps are uneven or have cut no corner. */
double even_step(const Polyline *line, double noise);

#endif
