/* Whether a line is a graph, and the evidence of what. */
#ifndef PNSMOOTH_ENGINE_VERDICT_GRAPH_H
#define PNSMOOTH_ENGINE_VERDICT_GRAPH_H

#include "engine/geom/knots.h"
#include "engine/verdict/model.h"

typedef struct {
    /* What it only advances along, or goes out and back along as an area chart does; else zero. */
    Point axis;
    bool even; /* most of its steps along that are equal */
} Graph;

Graph graph_of(const Polyline *line, double noise);

/* Whether the two edges on each side of `k` go equally far along an axis, and bend smoothly. */
bool knot_is_plotted(const Knot *k, double noise, const Model *model);
/* Whether it is clearly bent, between equal steps along an axis. */
bool knot_is_datum(const Knot *k, double noise, const Model *model);

#endif
