/* Many of a tracer's nodes are on the lines of its bitmap's grid: corners, and the ends of level
 * and upright sides. Their periodogram gives the pixel exactly. */
#ifndef PNSMOOTH_ENGINE_VERDICT_TRACER_GRID_H
#define PNSMOOTH_ENGINE_VERDICT_TRACER_GRID_H

#include "engine/geom/path.h"

enum { MOST_GRID_ROWS = 24, MOST_PER_GRID_ROW = 48 };

/* Distinct places of one shape's nodes along one of its axes. */
typedef struct {
    double places[MOST_PER_GRID_ROW];
    int count;
} GridRow;

typedef struct {
    GridRow rows[MOST_GRID_ROWS];
    int count;
    double estimate; /* of the pixel; right to within about a half */
    /* The pixel if the file is as its tracer wrote it: one unit, or potrace's ten whole ones. */
    double usual;
    bool in_tenths;
} GridSample;

/* Takes some nodes of the path while there is room. `scale` is from its units to the page's. */
void grid_sample_add(GridSample *sample, const Path *path, int decimals, double scale);
/* The pixel that the nodes prove, or else the estimate. */
double grid_sample_pixel(const GridSample *sample);

#endif
