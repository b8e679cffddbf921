/* How far apart the ends of loose lines may be, from the digits that they are written with. */
#ifndef PNSMOOTH_SVG_REACH_H
#define PNSMOOTH_SVG_REACH_H

#include "svg/candidate.h"
#include "topology/strand.h"

/* Sets `*extent` to that of the candidates, at least one. Returns false when memory runs out. */
bool reach_find(const SvgDrawing *svg, const Candidates *candidates, Reach *reach, double *extent);

#endif
