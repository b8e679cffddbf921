/* What the user asks of the smoothing. Lengths are on the page. */
#ifndef PNSMOOTH_ENGINE_DRAWING_SETTINGS_H
#define PNSMOOTH_ENGINE_DRAWING_SETTINGS_H

#include "base/watch.h"
#include "engine/subdivide/method.h"
#include "engine/verdict/model.h"

typedef enum { EMIT_CURVES, EMIT_ARCS, EMIT_LINES } Emit;

enum { NOT_SET = -1 };

typedef struct {
    Emit emit;
    double tolerance; /* 0: scaled to each shape */
    double denoise;   /* 0: the vertices are on the curve; or DENOISE_AUTO */
    double max_move;  /* 0: no limit */
    int levels;       /* or NOT_SET */
    int precision;    /* or NOT_SET */
    bool shared_borders;
    bool refit;     /* curves are input too */
    bool holes;     /* coarse regular polygons are circles */
    bool unrounded; /* new points keep all their digits */
    Watch *watch;   /* or NULL */
    size_t workers;
    const Model *model;
} Settings;

#endif
