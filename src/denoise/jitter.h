/* Measures how vertices scatter about their curve, from what a cubic through each five of them
 * leaves over. Taking every second vertex, every fourth and so on shows slower wiggles. */
#ifndef PNSMOOTH_DENOISE_JITTER_H
#define PNSMOOTH_DENOISE_JITTER_H

#include "geom/polyline.h"
#include "restore/model.h"

typedef struct {
    double deviation; /* of the independent errors that would mislead a fit as much */
    double height;    /* the standard deviation of the wiggles themselves */
} Jitter;

/* Which may be noise. */
typedef enum {
    WIGGLES_QUICK,       /* from one vertex to the next */
    WIGGLES_NOT_OF_DATA, /* slow ones too, unless the line goes by even steps along an axis */
    WIGGLES_ALL
} Wiggles;

/* All zero unless the line has irregular wiggles nearly everywhere, with a standard deviation of at
 * most `tallest`. */
Jitter jitter_measure(const Polyline *line, double tallest, Wiggles wiggles, const Model *model);

/* The standard deviation of the vertices about circles at even steps, if the line is mostly such
 * circles and the errors are independent; else zero. It shows even under facets that bulge far
 * more. */
double jitter_on_circles(const Polyline *line);

/* Whether its usual turn is no more than wiggles make. */
bool jitter_is_gentle(const Polyline *line);

/* What the cubics leave over, whether or not it looks like noise. */
double jitter_residual(const Polyline *line);

/* Whether its wiggles could be lost decimals, and not data or the detail of a coast. Rounding would
 * leave no graph its even steps. The line must have 32 vertices. */
bool jitter_may_be_rounding(const Polyline *line);

/* Whether its wiggles are more likely teeth, serifs or a tracer's facets than noise, in a shape of
 * that size. */
bool jitter_is_features(const Polyline *line, double size);

#endif
