/* Decides whether a shape was faceted at all, and how coarsely. An edge of length d on a curve of
 * curvature k bulges by k d^2 / 8, and whatever made the facets kept that under some bound. An edge
 * or a turn that would need far more is a true straight edge or a corner. */
#ifndef PNSMOOTH_RESTORE_FACETS_H
#define PNSMOOTH_RESTORE_FACETS_H

#include "base/quantile.h"
#include "geom/knots.h"
#include "restore/model.h"

/* Between the turns of a nonagon and of a decagon: a regular polygon of ten sides is a circle. */
#define ROUND_TURN (38 * DEGREE)

/* Just over the turn of a pentagon, which is the coarsest hole that OpenSCAD makes by default. */
#define COARSE_TURN (74 * DEGREE)

typedef struct {
    double noise; /* how far rounding may have moved a vertex */
    double bulge; /* the bound; zero if the shape was not faceted */
    /* Not zero for an irregular natural line, such as a coast: its usual edge length. Sharp turns
     * are normal there, and what stands out as straight is a long edge. */
    double rough_edge;
    double cell;       /* not zero for a contour: the size of a cell of its grid */
    double usual_turn; /* at its regular vertices */
    double convincing; /* how many of its vertices show a curve */
    bool flowing;      /* it has no sharp or deliberate turn at all */
    bool coarse;       /* the user says that its circles may have as few as five sides */
    bool plotted;      /* it is the graph of a function, at even steps */
    bool designed;     /* it has real curves, and no sign of faceted ones */
    bool series;       /* it runs along an axis, and is not smooth: it is data */
} Facets;

typedef struct {
    const Knots *lines;
    size_t count;
    double size, noise;
    bool has_curves;     /* then whatever wrote it had no need of facets */
    bool has_neighbours; /* as the regions of a map do */
} ShapeFacts;

/* Returns false when memory runs out. */
bool facets_measure(const ShapeFacts *shape, const Model *model, Arena *arena, Facets *facets);

/* A loop of so few sides is taken for a polygon unless there is clear evidence of a curve. */
static inline bool knots_are_few(const Knots *knots) {
    return knots->closed && knots->count < 10;
}

/* How many of its knots turn more than any facet of a circle, as a gear's do. */
static inline double knots_count_coarse(const Knots *knots) {
    ptrdiff_t coarse = 0;
    for (const Knot *k = knots->at + !knots->closed; k < knots_end(knots) - !knots->closed; k++)
        coarse += fabs(k->turn) > ROUND_TURN;
    return (double)coarse;
}

/* Whether the turn at `k` is a right angle, as far as rounding can tell. */
static inline bool knot_is_square(const Knot *k, double noise) {
    return fabs(fabs(k->turn) - PI / 2) * knot_shorter_edge(k) < 2 * noise;
}

/* Whether the two edges on each side of `k` go equally far along an axis, and bend smoothly. */
bool knot_is_plotted(const Knot *k, double noise, const Model *model);

#endif
