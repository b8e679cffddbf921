/* The lines in which a polyline is its own mirror image. */
#ifndef PNSMOOTH_ENGINE_GEOM_MIRRORS_H
#define PNSMOOTH_ENGINE_GEOM_MIRRORS_H

#include "engine/geom/polyline.h"

typedef struct {
    Point pivot, axis;
    uint32_t sum; /* vertex i goes to vertex `sum` - i, round a loop */
} Mirror;

/* Two are at right angles. Of more, those that are upright and level are taken. */
typedef struct {
    Mirror of[2];
    int count;
} Mirrors;

/* Vertices, corners and normals must all agree with their images, the first to within `reach`. A
 * line of more than a few hundred vertices has none. */
Mirrors polyline_mirrors(const Polyline *line, double reach);

static inline uint32_t mirror_vertex(const Mirror *mirror, uint32_t count, uint32_t vertex) {
    return (mirror->sum + count - vertex) % count;
}

/* Whether the extremes in x and y of a curve with those mirrors are images of each other. */
bool mirrors_keep_extremes(const Mirrors *mirrors);

#endif
