/* How a line's vertices miss its curve. */
#ifndef PNSMOOTH_ENGINE_VERDICT_NOISE_H
#define PNSMOOTH_ENGINE_VERDICT_NOISE_H

#include "engine/geom/point.h"

/* Asks for the noise to be measured, however large. */
#define DENOISE_AUTO (-1.0)

typedef enum {
    NOISE_NONE,     /* they are on it, near enough to pass through them */
    NOISE_ROUNDING, /* the rounding of the coordinates is as large as the facets' error, or
                     * some are at cuts */
    NOISE_STEPS,    /* they are at even steps along it, which miss its corners */
    NOISE_GREY,     /* they were interpolated between the grey levels of pixels */
    NOISE_JITTER,   /* they are scattered about it */
    NOISE_TRACE,    /* they are on a tracer's curves, a pixel apart */
    NOISE_PIXELS    /* they follow the edges of pixels */
} NoiseKind;

typedef struct {
    NoiseKind kind;
    double deviation; /* across the curve, at one vertex */
    double spacing;   /* of the even steps, the grid or the pixels; or how far a cut is from its
                         corner */
    double height;    /* with visible noise: how far a vertex may be from the curve */
    double bias;      /* with a trace: how far it is inside each bend */
    Point lattice;    /* with pixels: every edge is a sum of this step and its quarter turns */
    bool shaky;   /* with rounding, under denoising: it can be seen, or there is jitter besides */
    bool as_arcs; /* the curve is to be written as lines and arcs */
} Noise;

/* With pixels: an edge in whole steps of the lattice. */
static inline Point noise_steps(const Noise *noise, Point edge) {
    const Point steps = point_scale(point_along(edge, noise->lattice),
                                    1 / point_dot(noise->lattice, noise->lattice));
    return (Point){rint(steps.x), rint(steps.y)};
}

/* Whether it is removed only under denoising. */
static inline bool noise_is_visible(const Noise *noise) {
    return noise->kind >= NOISE_GREY;
}

#endif
