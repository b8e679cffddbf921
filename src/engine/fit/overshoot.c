#include "engine/fit/overshoot.h"

enum { PROBES = 16 };

/* From a point to the curve along one step, which may bulge from its chord. */
static double distance_to_step(Point p, const Sample *s) {
    const Point chord = point_sub(s[1].at, s->at);
    const double bulge =
        (fabs(point_cross(s->tangent, chord)) + fabs(point_cross(chord, s[1].tangent))) / 6;
    return sqrt(point_distance_to_edge_squared(p, s->at, s[1].at)) - bulge;
}

double cubic_error_both_ways(const Span *span) {
    const Cubic cubic = span_cubic(span);
    const Point middle = point_sub(cubic.in, cubic.out);
    if (lesser(point_dot(span->first->tangent, middle), point_dot(middle, span->last->tangent)) >=
        0)
        return span->error;
    const ptrdiff_t steps = span->last - span->first;
    double worst = span->error;
    ptrdiff_t step = 0; /* the search goes on from the last near one */
    for (int i = 1; i < PROBES; i++) {
        const Point p = cubic_at(&cubic, (double)i / PROBES);
        double nearest = distance_to_step(p, span->first + step);
        for (ptrdiff_t tried = 1; tried < steps && nearest > worst; tried++) {
            step = step + 1 < steps ? step + 1 : 0;
            nearest = lesser(nearest, distance_to_step(p, span->first + step));
        }
        worst = greater(worst, nearest);
    }
    return worst;
}
