/* Recognises outlines of pixels: every edge runs along a square lattice or its diagonals. */
#ifndef PNSMOOTH_ENGINE_VERDICT_PIXELS_H
#define PNSMOOTH_ENGINE_VERDICT_PIXELS_H

#include "engine/geom/polyline.h"

typedef struct {
    double size;       /* of a pixel; zero if it is no outline of pixels */
    Point step;        /* the shortest edge */
    size_t unit_edges; /* how many edges are one step long, or one diagonal */
    double coarser; /* unless 1: it was resampled from pixels that are this many times as large */
} Pixels;

Pixels pixels_find(const Polylines *lines);

#endif
