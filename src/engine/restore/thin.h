/* Picks the knots. Vertices on the line through their neighbours, as far as rounding can tell, say
 * nothing about the curve. */
#ifndef PNSMOOTH_ENGINE_RESTORE_THIN_H
#define PNSMOOTH_ENGINE_RESTORE_THIN_H

#include "engine/geom/knots.h"
#include "engine/verdict/model.h"

bool knots_thin(const Polyline *line, double noise, const Model *model, Arena *arena, Knots *knots);

#endif
