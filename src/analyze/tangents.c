#include "analyze/tangents.h"

void tangents_estimate(Knots *knots, const Polyline *line, const Facets *facets) {
    (void)line;
    (void)facets;
    for (Knot *k = knots->at; k <= knots->at + knots_edges(knots); k++) {
        const double leave = k[-1].straight ? k->turn
                             : k->straight  ? 0
                                            : asin(clamp(k->curvature * k->length / 2, -1, 1));
        k->leave = leave;
        k[-1].arrive = k->turn - leave;
    }
    for (Knot *k = knots->at; k < knots->at + knots_edges(knots); k++) {
        if (k->corner)
            k->leave = k->arrive;
        if (k[1].corner)
            k->arrive = k->leave;
    }
    knots_pad(knots);
}
