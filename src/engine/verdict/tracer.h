/* Whether curves were written by a tracer of bitmaps, and what its errors are. A person puts nodes
 * at extremes and keeps joints smooth or sharp. A tracer leaves shallow kinks and ripples, whose
 * heights are about a pixel. tracer_features.h is the model: three linear regressions and a
 * logistic one, fitted on what potrace, vtracer and imagetracerjs write. */
#ifndef PNSMOOTH_ENGINE_VERDICT_TRACER_H
#define PNSMOOTH_ENGINE_VERDICT_TRACER_H

#include "engine/geom/trace.h"

typedef enum {
#define TRACER_FEATURE(name, odds, pixel, deviation, bias) TRACER_##name,
#include "engine/verdict/tracer_features.h"
#undef TRACER_FEATURE
    TRACER_FEATURE_COUNT
} TracerFeature;

/* Sums over segments, so that those of shapes add up to that of a drawing. */
typedef struct {
    double of[TRACER_FEATURE_COUNT];
    double segments, curves, log_lengths;
    double open; /* subpaths, which a tracer never writes */
} TracerTally;

/* Lengths are on the page. All are zero for curves that are no tracer's. */
typedef struct {
    double pixel;
    double deviation; /* from the outline */
    double bias;      /* toward the inside of each bend, which potrace cuts short */
    double confidence;
} Tracer;

/* The legs are one subpath, on the page. */
void tracer_tally_legs(const Legs *legs, bool loop, TracerTally *tally);
void tracer_tally_add(TracerTally *tally, const TracerTally *more, double weight);

/* The tally must have a segment. */
void tracer_features(const TracerTally *tally, double features[TRACER_FEATURE_COUNT]);
/* Supposes that it is a tracer's, and gives the probability of that. */
Tracer tracer_of(const TracerTally *tally);

#endif
