/* One subpath as a circle, or as lines and arcs. */
#ifndef PNSMOOTH_FORMATS_CUTTING_TOOLPATH_H
#define PNSMOOTH_FORMATS_CUTTING_TOOLPATH_H

#include "formats/cutting/bulges.h"
#include "formats/cutting/reduce.h"
#include "formats/cutting/round.h"

typedef enum { SHAPES_LINES, SHAPES_ARCS, SHAPES_CIRCLES /* and arcs */ } ToolShapes;

/* Keeps its buffers from one subpath to the next. */
typedef struct {
    Contour contour;
    bool is_circle;
    Round circle;
    Bulges bulges; /* unless it is; fewer than two if there is nothing to draw */
    int decimals;  /* that hold its tolerance */
    Reducer reducer;
} Toolpath;

/* Fills in the rest, once the contour has been read. */
bool toolpath_make(Toolpath *toolpath, ToolShapes shapes, Problem *problem);
void toolpath_free(Toolpath *toolpath);

#endif
