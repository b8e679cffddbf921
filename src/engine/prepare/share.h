/* Turns runs into chains, one for each stretch however many shapes share it. */
#ifndef PNSMOOTH_ENGINE_PREPARE_SHARE_H
#define PNSMOOTH_ENGINE_PREPARE_SHARE_H

#include "engine/drawing/drawing.h"
#include "engine/topology/borders.h"

typedef struct {
    ARRAY_OF(BorderLine) lines;
    ARRAY_OF(Run *) runs;
    ARRAY_OF(double) reaches;
    double reach;
    Borders borders;
} BorderSearch;

/* Both return false when memory runs out. The first moves no vertex, so the shapes may be surveyed
 * meanwhile. */
bool borders_seek(const Drawing *drawing, BorderSearch *search);
bool chains_share(Drawing *drawing, BorderSearch *search, Arena *arena);
void border_search_free(BorderSearch *search);

#endif
