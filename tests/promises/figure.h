/* A document's outlines on the page, as many short steps: what the promises are checked on. */
#ifndef PNSMOOTH_TESTS_PROMISES_FIGURE_H
#define PNSMOOTH_TESTS_PROMISES_FIGURE_H

#include "engine/geom/nearest.h"
#include "formats/svg/xml/document.h"

typedef struct {
    Point heading, arrival; /* of the outline, at the step's start and end */
    bool curved;
    bool at_node;
} StepFacts;

/* One subpath. A line is one step. */
typedef struct {
    Edges steps;
    ARRAY_OF(StepFacts) facts;
    bool closed;
    bool curved;
} Walk;

typedef struct {
    Slice id, text; /* the text is its path data or points */
    ARRAY_OF(Walk) walks;
    Edges steps; /* of all of them */
    double size;
    double unit;  /* of its coordinates, on the page */
    double digit; /* the value of its last decimal, on the page */
    double blur;  /* how far the steps may be from the outline */
    bool readable;
} Figure;

typedef ARRAY_OF(Figure) Figures;

/* Only paths, polylines and polygons with an id, each under its own transform alone. */
Figures figures_read(const Document *document);
void figures_free(Figures *figures);

static inline Point step_vector(const Edge *step) {
    return point_sub(step->to, step->from);
}

static inline double step_distance(const Edge *step, Point p) {
    return sqrt(point_distance_to_edge_squared(p, step->from, step->to));
}

static inline bool step_separates(const Edge *line, const Edge *ends) {
    return point_cross(step_vector(line), point_sub(ends->from, line->from)) *
               point_cross(step_vector(line), point_sub(ends->to, line->from)) <
           0;
}

static inline bool steps_cross(const Edge *a, const Edge *b) {
    return step_separates(a, b) && step_separates(b, a);
}

/* NULL beyond an open end. */
static inline const Edge *walk_step(const Walk *walk, ptrdiff_t index) {
    const ptrdiff_t count = (ptrdiff_t)walk->steps.count;
    return walk->closed || (index >= 0 && index < count)
               ? &walk->steps.items[(index % count + count) % count]
               : NULL;
}

/* The turn, from 0 to pi, where that step begins; zero at an open end. */
double walk_kink(const Walk *walk, size_t index);

typedef struct {
    double greatest, mean;
} Distances;

/* From `one` to `other`, at the ends of its steps and along them. */
Distances steps_distances(const Edges *one, const Edges *other);

#endif
