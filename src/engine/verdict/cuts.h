/* Where one faceted shape was cut with another, the vertex at the cut lies on a facet, and not on
 * the circle. Its edge is the beginning of the facet that the equal ones before it would have next.
 */
#ifndef PNSMOOTH_ENGINE_VERDICT_CUTS_H
#define PNSMOOTH_ENGINE_VERDICT_CUTS_H

#include "engine/geom/polyline.h"

typedef struct {
    double noise;
    /* As in a machine part. A vertex is then a cut unless it is clearly nearer to the circle than
     * to the facet, and otherwise only if it is clearly nearer to the facet. */
    bool expected;
} CutTest;

/* How far the facet that the vertex lies on bulges; zero if the vertex is at no cut. */
double cut_bulge(const Polyline *line, uint32_t vertex, CutTest test);

/* The same, for only the facets that lie `way` (1 or -1) from it. */
double cut_bulge_from(const Polyline *line, uint32_t vertex, ptrdiff_t way, CutTest test);

/* The greatest of those. */
double cuts_greatest_bulge(const Polyline *line, CutTest test);

#endif
