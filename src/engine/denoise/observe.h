/* Turns a noisy polyline into observations: points that are near its curve, each with a weight. */
#ifndef PNSMOOTH_ENGINE_DENOISE_OBSERVE_H
#define PNSMOOTH_ENGINE_DENOISE_OBSERVE_H

#include "engine/restore/restore.h"
#include "engine/verdict/noise.h"

typedef struct {
    Point at;
    /* The curve is hardly ever further off than this vector reaches across it. Zero unless the
     * noise has such a limit. */
    float leeway[2];
    float weight;    /* 1 for one with the noise's usual deviation */
    uint32_t vertex; /* that it is, or that begins the edge that it lies on */
    bool is_vertex;
    bool on_straight; /* it is inside an edge that seems straight */
    bool fixed;       /* the curve has a node exactly here */
    bool corner;      /* it has a corner here, or near */
    bool locked;      /* and goes on straight to the next observation */
} Observation;

/* The same, to be read in lanes. The first MOST_LANES rows are repeated after the last. */
typedef struct {
    const double *x, *y;
    const float *leeway_x, *leeway_y, *weight;
    const float *straightness; /* zero, or how much it counts against a curve */
} ObservedColumns;

typedef struct {
    const Observation *at;
    ptrdiff_t count;
    const Polyline *line;
    ObservedColumns columns;
} Observations;

/* `inferred`, unless NULL, says which edges are straight and which vertices are corners. Returns
 * false when memory runs out. */
bool observations_take(const Polyline *line, const Noise *noise, const Inference *inferred,
                       const Context *context, Observations *seen);

/* Each step of backing off doubles the closeness that is asked for. */
static inline float restraint_weight(Restraint restraint) {
    return (float)(1U << 2U * restraint);
}

/* An index may be one lap before or after the seam of a loop. */
static inline ptrdiff_t observations_wrap(const Observations *seen, ptrdiff_t index) {
    return index < 0 ? index + seen->count : index < seen->count ? index : index - seen->count;
}

static inline const Observation *observation(const Observations *seen, ptrdiff_t index) {
    return &seen->at[observations_wrap(seen, index)];
}

#endif
