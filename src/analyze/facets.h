/* Finds how coarsely a shape was faceted. An edge of length d on a curve of curvature k bulges by
 * k d^2 / 8, and whatever made the facets kept that under some bound. An edge or a turn that would
 * need far more is a true straight edge or a corner. */
#ifndef PNSMOOTH_ANALYZE_FACETS_H
#define PNSMOOTH_ANALYZE_FACETS_H

#include "geom/knots.h"

typedef struct {
    double noise; /* how far rounding may have moved a vertex */
    double bulge; /* the bound; zero if nothing in the shape looks like a faceted curve */
    bool rough;   /* an irregular natural line, such as a coast */
} Facets;

typedef ARRAY_OF(float) Bulges;

/* Evidence gathered from all the polylines of a shape. */
typedef struct {
    Bulges regular; /* at vertices that bend as their neighbours do */
    Bulges any;     /* at all gentle vertices */
    size_t vertices, designed;
} FacetEvidence;

void facets_begin(FacetEvidence *evidence);
/* Returns false when memory runs out. */
bool facets_gather(FacetEvidence *evidence, const Knots *knots, double noise);
/* A shape that `has_curves` was written by something that had no need of facets. */
Facets facets_judge(FacetEvidence *evidence, double size, double noise, bool has_curves);
void facets_free(FacetEvidence *evidence);

#endif
