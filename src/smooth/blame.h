/* Judges a crossing between two smoothed curves: is it new, and which input edge has to yield? */
#ifndef PNSMOOTH_SMOOTH_BLAME_H
#define PNSMOOTH_SMOOTH_BLAME_H

#include "smooth/drawing.h"

/* A segment of a chain, or a curve that was in the input, whose chain then has no vertices. */
typedef struct {
    Chain *chain;
    uint32_t segment;
} Party;

typedef struct {
    Chain *chain; /* NULL if nothing is to blame */
    uint32_t edge;
} Culprit;

Culprit blame_crossing(Party a, Party b, Point where, double flatness);

/* Whether the segment has bulged right over a small chain, such as an island, without crossing it.
 */
Culprit blame_engulfing(Party party, Chain *small, double flatness);

#endif
