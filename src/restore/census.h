/* Counts the kinds of vertex in a shape: the evidence on how it was made. */
#ifndef PNSMOOTH_RESTORE_CENSUS_H
#define PNSMOOTH_RESTORE_CENSUS_H

#include "base/quantile.h"
#include "restore/facets.h"

typedef struct {
    double vertices;   /* between two edges */
    double deliberate; /* right angles, half right angles, and sharp turns that repeat */
    double sharp;      /* too sharp even for a rough line */
    double reversals;  /* turns against the one before */
    double regular;    /* gentle, between edges of like length, and bending as a neighbour does */
    double convincing; /* regular, and gentler than any designed polygon's */
    double steady;     /* convincing, and bending as both neighbours together predict */
    double erratic;    /* as gentle, but neither regular nor beside a vertex that is */
    double fillets;
    double halved; /* before an edge with one vertex at its middle, as a tracer writes them all */

    double in_graphs; /* in lines that only ever go one way along an axis, or out and back */
    double plotted;   /* at even steps along an axis, with second differences that change gently */
    double stepped;   /* clearly bent, between equal steps along an axis */
    double regular_turns; /* their sum */
    Measures regular_bulges, convincing_bulges;
    Measures bulges, lengths; /* at the vertices that are not sharp */
    double coarse;            /* vertices that turn more than any facet of a circle */
} Census;

/* Returns false when memory runs out. */
bool census_take(const ShapeFacts *shape, const Model *model, Arena *arena, Census *census);

#endif
