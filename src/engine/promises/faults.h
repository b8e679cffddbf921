/* The edges of a line over which a promise is broken. */
#ifndef PNSMOOTH_ENGINE_PROMISES_FAULTS_H
#define PNSMOOTH_ENGINE_PROMISES_FAULTS_H

#include "engine/geom/polyline.h"

typedef struct {
    bool *at; /* one for each vertex */
    size_t count;
} Faults;

static inline void faults_add(Faults *faults, const Polyline *line, const Vertex *from) {
    faults->count += !faults->at[from - line->vertices];
    faults->at[from - line->vertices] = true;
}

#endif
