/* Whether the lines of a shape come from a picture: from its pixels, or from a grid of values. */
#ifndef PNSMOOTH_ENGINE_VERDICT_RASTER_H
#define PNSMOOTH_ENGINE_VERDICT_RASTER_H

#include "engine/verdict/grid.h"
#include "engine/verdict/pixels.h"

typedef struct {
    Pixels pixels;
    Grid grid;
    bool surely_pixels;
} Raster;

/* `error` is how far a coordinate may be off. */
Raster raster_find(const Polylines *lines, double error, double size, bool among_curves);

#endif
