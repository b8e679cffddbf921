/* Finds the straight sides in a staircase of pixels. A slope or a curve steps aside by one pixel at
 * a time, so a row that has a square corner at each end is a side, and lies best where it is. */
#ifndef PNSMOOTH_ENGINE_DENOISE_SIDES_H
#define PNSMOOTH_ENGINE_DENOISE_SIDES_H

#include "base/arena.h"
#include "engine/geom/polyline.h"
#include "engine/verdict/noise.h"

/* For each vertex, whether the edge that leaves it is part of a side. NULL when memory runs out. */
bool *sides_find(const Polyline *line, const Noise *noise, Arena *arena);

#endif
