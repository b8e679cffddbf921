/* Judges a crossing between two smoothed curves: is it new, and which input edge has to yield? */
#ifndef PNSMOOTH_ENGINE_GUARD_NEW_CROSSING_H
#define PNSMOOTH_ENGINE_GUARD_NEW_CROSSING_H

#include "engine/drawing/drawing.h"

/* A segment of a chain, or a curve that was in the input, whose chain then has no vertices. */
typedef struct {
    Chain *chain;
    uint32_t segment;
} ChainSegment;

typedef struct {
    Chain *chain; /* NULL if no edge has to yield */
    uint32_t edge;
    bool by_corners; /* it yields to a neighbour, in the one way that handles can store */
} ChainEdge;

ChainEdge edge_behind_crossing(ChainSegment a, ChainSegment b, Point where, double flatness);

/* Whether the segment has bulged right over a small chain, such as an island, without crossing it.
 */
ChainEdge edge_behind_engulfing(ChainSegment part, Chain *small, double flatness);

#endif
