/* Finds how coarsely a shape was faceted. An edge of length d on a curve of curvature k bulges by
 * k d^2 / 8, and whatever made the facets kept that under some bound. An edge or a turn that would
 * need far more is a true straight edge or a corner. */
#ifndef PNSMOOTH_ANALYZE_FACETS_H
#define PNSMOOTH_ANALYZE_FACETS_H

#include "analyze/quantile.h"
#include "geom/knots.h"

typedef struct {
    double noise; /* how far rounding may have moved a vertex */
    double bulge; /* the bound; zero if nothing in the shape looks like a faceted curve */
    /* Not zero for an irregular natural line, such as a coast or a contour: its usual edge length.
     * Sharp turns are normal there, and what stands out as straight is a long edge. */
    double rough_edge;
    double usual_turn; /* at its regular vertices */
    bool flowing;      /* it has no sharp or deliberate turn at all */
} Facets;

/* Evidence gathered from all the polylines of a shape. */
typedef struct {
    Measures regular;     /* bulges at vertices that bend as their neighbours do */
    Measures natural;     /* bulges at all vertices that a rough line could have */
    Measures lengths;     /* of the edges after those */
    double regular_turns; /* their sum */
    size_t vertices;      /* between two edges */
    size_t convincing;    /* regular, and gentle enough to prove a curve */
    size_t fillets;
    size_t deliberate; /* right angles, and turns that repeat */
    size_t reversals;  /* turns against the one before */
} FacetEvidence;

typedef struct {
    double size, noise;
    bool has_curves;     /* then whatever wrote it had no need of facets */
    bool has_neighbours; /* as the regions of a map do */
} FacetContext;

/* A loop of so few sides is taken for a polygon unless there is clear evidence of a curve. */
static inline bool knots_are_few(const Knots *knots) {
    return knots->closed && knots->count < 10;
}

/* Whether the turn at `k` is a right angle, as far as rounding can tell. */
static inline bool knot_is_square(const Knot *k, double noise) {
    return fabs(fabs(k->turn) - PI / 2) * lesser(k[-1].length, k->length) < 2 * noise;
}

/* Whether the two edges at `k` are a fillet: equal chords of a circle that touches the edges
 * beyond. */
bool knot_is_fillet(const Knot *k, double noise);

void facets_begin(FacetEvidence *evidence);
/* Returns false when memory runs out. */
bool facets_gather(FacetEvidence *evidence, const Knots *knots, double noise);
Facets facets_judge(FacetEvidence *evidence, const FacetContext *context);
void facets_free(FacetEvidence *evidence);

#endif
