/* What the engine makes of a cage: exactly what saving it would write. */
#ifndef PNSMOOTH_EDITOR_PREVIEW_H
#define PNSMOOTH_EDITOR_PREVIEW_H

#include "base/problem.h"
#include "editor/cage.h"
#include "engine/geom/trace.h"
#include "formats/syntax/path_data.h"

/* A dot as it is shown, on the page. */
typedef struct {
    Point at;
    Point normal; /* a unit vector; zero between two curves of the input */
    Hint hint;
    bool corner; /* by its hint, or as the method has found */
    uint32_t verb;
} Mark;

typedef struct {
    Shape shape;          /* the cage, as the engine takes it */
    Legs polygon, curve;  /* on the page */
    ARRAY_OF(Mark) marks; /* one for each dot */
    ParsedPath parsed;
    ARRAY_OF(Annotation) annotations;
} Preview;

bool preview_make(Preview *preview, const Cage *cage, Problem *problem);
void preview_free(Preview *preview);

/* Adds the teeth of a curvature comb, `spacing` apart, for the part of the curve in `visible`.
 * Returns false when memory runs out. */
bool preview_comb(const Preview *preview, double spacing, Box visible, Edges *teeth);

#endif
