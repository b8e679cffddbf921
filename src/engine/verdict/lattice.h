/* Rounding puts vertices on a square lattice. Moving, turning or scaling them afterwards adds
 * digits, but keeps the lattice. */
#ifndef PNSMOOTH_ENGINE_VERDICT_LATTICE_H
#define PNSMOOTH_ENGINE_VERDICT_LATTICE_H

#include "engine/geom/polyline.h"

/* Its step, or zero if there is none well above `error`, which is how far a vertex may be from it.
 */
double lattice_step(const Polylines *lines, double error);

#endif
