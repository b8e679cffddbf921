/* Recognises contours, which marching squares makes: each vertex is somewhere on a line of a grid.
 */
#ifndef PNSMOOTH_ENGINE_VERDICT_GRID_H
#define PNSMOOTH_ENGINE_VERDICT_GRID_H

#include "engine/geom/polyline.h"

/* The lines across one axis. */
typedef struct {
    double origin, step;
    double known; /* the step is good to `error` over this many steps */
} Ruling;

typedef struct {
    Ruling x, y;
    double error; /* how far a vertex may be from its line; zero if there is no grid */
} Grid;

static inline double grid_cell(const Grid *grid) {
    return sqrt(grid->x.step * grid->y.step);
}

Grid grid_find(const Polylines *lines, double error);
/* Whether the polylines, which may be too short to show a grid, are contours on this one. */
bool grid_fits(const Grid *grid, const Polylines *lines);
/* Whether the edge runs along a line of the grid, as the frame of a filled plot does. */
bool grid_has_edge(const Grid *grid, Point from, Point to);

#endif
