#include "refine/hermite.h"

#include "refine/average.h"

enum { MOST_LEVELS = 16, TAUT_STEPS = 32 };

typedef struct {
    Point from, to;
    double length, leave, arrive;
} Edge;

typedef struct {
    double accuracy;
    int levels;
    Origin origin;
    Samples *samples;
} Sampling;

/* Whether one cubic with the end tangents is as good as the limit curve. */
static bool is_settled(const Edge *edge, double accuracy) {
    const double bend = fabs(edge->leave) + fabs(edge->arrive);
    const double uneven = fabs(edge->leave - edge->arrive);
    return bend < 0.3 &&
           edge->length * bend * (0.01 * uneven * bend + 1e-4 * square(square(bend))) <= accuracy;
}

/* Adds the samples strictly inside the edge. */
static bool refine(const Sampling *sampling, const Edge *edge, int level) {
    const double quarter = (edge->leave + edge->arrive) / 4;
    const Point middle = circle_middle((Pair){edge->from, 0}, (Pair){edge->to, 4 * quarter}).at;
    const Point direction = point_unit(point_sub(edge->to, edge->from));
    const Sample sample = {.at = middle,
                           .tangent = point_rotate(direction, (edge->leave - edge->arrive) / 4),
                           .origin = sampling->origin};
    const double length = edge->length * 0.5;
    const Edge left = {edge->from, middle, length, edge->leave - quarter, edge->leave / 2};
    const Edge right = {middle, edge->to, length, edge->arrive / 2, edge->arrive - quarter};
    const bool deeper = level < sampling->levels ||
                        (level < MOST_LEVELS && !(is_settled(&left, sampling->accuracy) &&
                                                  is_settled(&right, sampling->accuracy)));
    return (!deeper || refine(sampling, &left, level + 1)) &&
           ARRAY_PUSH(sampling->samples, sample) &&
           (!deeper || refine(sampling, &right, level + 1));
}

/* A backed-off edge keeps its tangents and is pulled toward its chord, like a cubic whose handles
 * are shortened. */
static bool sample_taut(const Sampling *sampling, const Knot *knot, Point leave, Point arrive) {
    const double handle = knot->length / (knot->restraint == RESTRAINT_HALF ? 6 : 16);
    const Cubic taut = {knot->at, point_step(knot->at, leave, handle),
                        point_step(knot[1].at, arrive, -handle), knot[1].at};
    for (int i = 1; i < TAUT_STEPS; i++) {
        const double t = (double)i / TAUT_STEPS;
        const Sample sample = {.at = cubic_at(&taut, t),
                               .tangent = point_unit(cubic_velocity(&taut, t)),
                               .origin = sampling->origin};
        if (!ARRAY_PUSH(sampling->samples, sample))
            return false;
    }
    return true;
}

static Sample knot_sample(const Knot *knot, Point tangent) {
    return (Sample){.at = knot->at,
                    .tangent = tangent,
                    .origin = {knot->vertex, !knot->added},
                    .stop = knot->node ? STOP_NEEDED : STOP_GOOD};
}

bool hermite_sample_edge(const Knot *knot, int levels, double accuracy, Samples *samples) {
    if (samples->count == 0 &&
        !ARRAY_PUSH(samples, knot_sample(knot, point_rotate(knot->direction, -knot->leave))))
        return false;
    const Sampling sampling = {accuracy, levels, {knot->vertex, false}, samples};
    const Edge edge = {knot->at, knot[1].at, knot->length, knot->leave, knot->arrive};
    const Point arrive = point_rotate(knot->direction, knot->arrive);
    const bool ok = knot->restraint >= RESTRAINT_HALF
                        ? sample_taut(&sampling, knot, ARRAY_LAST(samples).tangent, arrive)
                        : refine(&sampling, &edge, 1);
    return ok && ARRAY_PUSH(samples, knot_sample(knot + 1, arrive));
}
