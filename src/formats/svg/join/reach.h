/* How far apart the ends of loose lines may be, from the digits that they are written with. */
#ifndef PNSMOOTH_FORMATS_SVG_JOIN_REACH_H
#define PNSMOOTH_FORMATS_SVG_JOIN_REACH_H

#include "engine/topology/strand.h"
#include "formats/svg/join/candidate.h"

/* Sets `*extent` to that of the candidates, at least one. Returns false when memory runs out. */
bool reach_find(const SvgDrawing *svg, const Candidates *candidates, Reach *reach, double *extent);

#endif
