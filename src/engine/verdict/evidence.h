/* Measures, once, what the lines of a shape show of how they were made. */
#ifndef PNSMOOTH_ENGINE_VERDICT_EVIDENCE_H
#define PNSMOOTH_ENGINE_VERDICT_EVIDENCE_H

#include "engine/verdict/jitter.h"
#include "engine/verdict/rounding.h"
#include "engine/verdict/tracer.h"
#include "engine/verdict/verdict.h"

typedef enum {
#define FEATURE(name, ...) FEATURE_##name,
#include "engine/verdict/features.h"
#undef FEATURE
    FEATURE_COUNT
} Feature;

typedef struct {
    float of[FEATURE_COUNT];
    float knots;
    /* Lengths are shares of the shape's size. */
    float bound, surveyed_bound; /* on its shape's bulges, under each belief */
    float step, cut_depth;       /* if its steps are even: how far they miss a corner at most */
    float cut_bulge;             /* of a facet that was cut */
    float usual_edge;
    float width;   /* a loop's, on average; infinite for an open line */
    Jitter jitter; /* under denoising; its lengths are on the page */
    bool fine;     /* rounding moves its vertices about as far as its facets bulge */
    bool flowing;  /* hardly any of its turns is sharp or deliberate */
} LineEvidence;

/* What is known of a shape before its lines are looked at one by one. */
typedef struct {
    double size;      /* across all of it, which is what a change is seen against */
    double part_size; /* what its noise must be small beside: less, for a page of shapes */
    Rounding rounding;
    const Raster *raster; /* NULL if it shows neither pixels nor a grid */
    bool as_arcs;         /* the user wants arcs, so it is probably a machine part */
    bool has_curves;
    bool sampled;   /* its lines were made from its curves */
    Tracer tracer;  /* then, of those curves */
    double denoise; /* the length that the user gives, zero, or DENOISE_AUTO */
    bool of_field;  /* the drawing's contours are a plot's, and not the outlines of a picture */
} ShapeFacts;

/* Fills one for each of `count` lines, but for the features of the file. Returns false when memory
 * runs out. */
bool evidence_measure(const Knots *lines, size_t count, const ShapeFacts *shape, const Model *model,
                      Arena *arena, LineEvidence *evidence);

#endif
