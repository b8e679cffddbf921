/* Pen strokes that are written as one element a segment, each with its own width. */
#ifndef PNSMOOTH_FORMATS_SVG_JOIN_STROKE_H
#define PNSMOOTH_FORMATS_SVG_JOIN_STROKE_H

#include "engine/topology/debris.h"
#include "formats/svg/join/candidate.h"

/* Makes one shape of each stroke, and takes its pieces out of the candidates, which must be in the
 * document's order. Returns false when memory runs out. */
bool strokes_join(SvgDrawing *svg, Candidates *candidates, const Ink *inks, double reach);

#endif
