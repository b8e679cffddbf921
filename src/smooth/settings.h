/* What the user asks of the smoothing. Lengths are on the page. */
#ifndef PNSMOOTH_SMOOTH_SETTINGS_H
#define PNSMOOTH_SMOOTH_SETTINGS_H

#include "refine/scheme.h"

typedef enum { CORNERS_AUTO, CORNERS_NONE, CORNERS_BY_ANGLE } CornerRule;
typedef enum { EMIT_CURVES, EMIT_ARCS, EMIT_LINES } Emit;

/* The part that decides the curve. A shape with handles remembers its own. */
typedef struct {
    Rule rule;
    CornerRule corners;
    double corner_degrees;
} Method;

enum { NOT_SET = -1 };

typedef struct {
    Emit emit;
    double tolerance; /* 0: scaled to each shape */
    double denoise;   /* 0: the vertices are on the curve */
    int levels;       /* or NOT_SET */
    int precision;    /* or NOT_SET */
    bool shared_borders;
    size_t workers;
} Settings;

#endif
