/* Counts the kinds of knot in a line; features.h describes them. */
#ifndef PNSMOOTH_ENGINE_VERDICT_CENSUS_H
#define PNSMOOTH_ENGINE_VERDICT_CENSUS_H

#include "base/quantile.h"
#include "engine/verdict/verdict.h"

typedef struct {
    double knots, length;
    double regular, steady, exact, fillets;
    double reversals, deliberate, coarse, sharp, periodic, parallel;
    double gentle, gentle_turns,
        gentle_bulges;         /* regular but for ROUND_TURN, and two sums over them */
    double inner, rough_bends; /* knots with no loose neighbour, and the sum of their roughness */
    double uneven_edges, uneven_bulges, bulge_pairs;
} Census;

/* Of all the lines of a shape. Each needs room for a measure of every knot. */
typedef struct {
    Measures gentle, regular;
    Measures unsharp, lengths; /* at every knot that is not sharp */
} BulgeLists;

Census census_take(const Knots *knots, double noise, const Model *model, BulgeLists *bulges);

#endif
