/* How coarsely a shape's coordinates were rounded, which their digits may no longer show. */
#ifndef PNSMOOTH_ENGINE_VERDICT_ROUNDING_H
#define PNSMOOTH_ENGINE_VERDICT_ROUNDING_H

#include "engine/geom/polyline.h"
#include "engine/verdict/model.h"

/* The standard deviation of an error that is spread evenly over one unit: 1 / sqrt(12). */
#define UNIFORM 0.2887
/* Wiggles up to this share of a shape are under a pixel on any screen. */
#define INVISIBLE 5e-4

typedef struct {
    double step;  /* of the lattice that the vertices are on */
    double reach; /* how far rounding may have moved them: on a coarse lattice they were placed */
} Rounding;

/* In both, `quantum` is the value of the coordinates' last digit. */

/* That, or what single precision resolves. */
double coordinate_error(const Polylines *lines, double quantum, double size);
Rounding rounding_measure(const Polylines *lines, double quantum, double size, double part_size,
                          const Model *model);

/* A slight offset, as for a kerf, cuts each vertex of a faceted curve in two. That moves it no more
 * than rounding to this would. Zero unless many vertices in a row are so. */
double rounding_of_bevels(const Polylines *lines, double size);

#endif
