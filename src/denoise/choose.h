/* Decides what kind of noise a line has, from its own vertices and from what its shape shows. */
#ifndef PNSMOOTH_DENOISE_CHOOSE_H
#define PNSMOOTH_DENOISE_CHOOSE_H

#include "denoise/grid.h"
#include "denoise/noise.h"
#include "denoise/pixels.h"
#include "restore/facets.h"

/* Asks for the noise to be measured, however large. */
#define DENOISE_AUTO (-1.0)

/* What all the lines of a shape show together. */
typedef struct {
    double size;
    double step; /* of the lattice that its coordinates were rounded to */
    Pixels pixels;
    Grid grid;
} Raster;

typedef struct {
    double step;  /* of the lattice that the vertices are on */
    double noise; /* how far rounding may have moved them: on a coarse lattice they were placed */
} Rounding;

/* `quantum` is the value of the coordinates' last digit. */
Rounding rounding_measure(const Polylines *lines, double quantum, double size, const Model *model);

Raster raster_find(const Polylines *lines, double quantum, double size);
/* Whether it shows, beyond doubt, that it follows the edges of pixels. */
bool raster_is_pixels(const Raster *raster);

/* `most` is the length given to --denoise, zero, or DENOISE_AUTO. */
Noise noise_choose(const Polyline *line, const Raster *raster, const Facets *facets, double most,
                   const Model *model);

/* For a tracer's curves, sampled at steps of `height`. They are usually `length` long. */
Noise noise_of_lumps(const Polyline *line, double height, double length);

#endif
