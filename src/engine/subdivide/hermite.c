#include "engine/subdivide/hermite.h"

#include "engine/subdivide/average.h"

enum { MOST_LEVELS = 16, DEEPEST_SPLIT = 12 };

typedef struct {
    Point from, to;
    double length, leave, arrive;
} Chord;

typedef struct {
    double accuracy;
    int levels;
    Origin origin;
    Samples *samples;
} EdgeSampling;

/* Whether one cubic with the end tangents is as good as the limit curve. */
static bool is_settled(const Chord *edge, double accuracy) {
    const double bend = fabs(edge->leave) + fabs(edge->arrive);
    const double uneven = fabs(edge->leave - edge->arrive);
    return bend < 0.3 &&
           edge->length * bend *
                   (uneven * (0.02 * bend + 0.01 * uneven) + 1e-4 * square(square(bend))) <=
               accuracy;
}

/* Adds the samples strictly inside the edge. */
static bool refine(const EdgeSampling *sampling, const Chord *edge, int level) {
    const double quarter = (edge->leave + edge->arrive) / 4;
    const Point middle = circle_middle((Pair){edge->from, 0}, (Pair){edge->to, 4 * quarter}).at;
    const Point direction = point_unit(point_sub(edge->to, edge->from));
    const Sample sample = {.at = middle,
                           .tangent = point_rotate(direction, (edge->leave - edge->arrive) / 4),
                           .origin = sampling->origin};
    const double length = edge->length * 0.5;
    const Chord left = {edge->from, middle, length, edge->leave - quarter, edge->leave / 2};
    const Chord right = {middle, edge->to, length, edge->arrive / 2, edge->arrive - quarter};
    const bool deeper = level < sampling->levels ||
                        (level < MOST_LEVELS && !(is_settled(&left, sampling->accuracy) &&
                                                  is_settled(&right, sampling->accuracy)));
    return (!deeper || refine(sampling, &left, level + 1)) &&
           ARRAY_PUSH(sampling->samples, sample) &&
           (!deeper || refine(sampling, &right, level + 1));
}

/* About how far a cubic with these end speeds along the chord is from the circle averages. */
static double speed_effect(const Chord *edge, double start, double end) {
    const double both = fabs(start + end - 2 + (square(edge->leave) + square(edge->arrive)) / 4);
    const double lean = fabs(start - end);
    const double bend = fabs(edge->leave) + fabs(edge->arrive);
    return edge->length *
           (both * bend / 8 +
            lean * (fabs(edge->leave - edge->arrive) + (lean + square(bend)) * bend) / 16);
}

static bool is_split_enough(const Cubic *cubic, double accuracy) {
    const Point chord = point_sub(cubic->to, cubic->from);
    const Point out = point_along(point_sub(cubic->out, cubic->from), chord);
    const Point in = point_along(point_sub(cubic->to, cubic->in), chord);
    const double squared = point_dot(chord, chord);
    if (!(out.x > 0 && in.x > 0))
        return squared < square(accuracy);
    const Chord edge = {cubic->from, cubic->to, sqrt(squared), -out.y / out.x, in.y / in.x};
    return is_settled(&edge, accuracy) &&
           speed_effect(&edge, 3 * out.x / squared, 3 * in.x / squared) < 4 * accuracy;
}

/* A circle average cannot know how speed varies along an edge. Where that is known, the edge is
 * split along its cubic, until the pieces are so gentle that speed no longer matters. */
static bool split(const EdgeSampling *sampling, const Cubic *cubic, int level) {
    if (level > sampling->levels &&
        (level > DEEPEST_SPLIT || is_split_enough(cubic, sampling->accuracy)))
        return true;
    Cubic halves[2];
    cubic_halve(cubic, halves);
    const Sample sample = {.at = halves[0].to,
                           .tangent = point_unit(point_sub(halves[1].out, halves[0].in)),
                           .origin = sampling->origin};
    return split(sampling, &halves[0], level + 1) && ARRAY_PUSH(sampling->samples, sample) &&
           split(sampling, &halves[1], level + 1);
}

static Sample node_sample(const Node *node, Point tangent) {
    return (Sample){.at = node->at,
                    .tangent = tangent,
                    .origin = node->origin,
                    .stop = node->needed ? STOP_NEEDED : STOP_GOOD};
}

bool hermite_sample_edge(const Node *node, int levels, double accuracy, Samples *samples) {
    if (samples->count == 0 &&
        !ARRAY_PUSH(samples, node_sample(node, point_rotate(node->direction, -node->bend.leave))))
        return false;
    const EdgeSampling sampling = {accuracy, levels, {node->origin.vertex, false}, samples};
    const Chord edge = {node->at, node[1].at, node->length, node->bend.leave, node->bend.arrive};
    const Point arrive = point_rotate(node->direction, node->bend.arrive);
    const Cubic cubic = {
        node->at,
        point_step(node->at, ARRAY_LAST(samples).tangent, node->length * node->bend.speeds[0] / 3),
        point_step(node[1].at, arrive, -node->length * node->bend.speeds[1] / 3), node[1].at};
    const bool ok =
        node->bend.speeds[0] > 0 ? split(&sampling, &cubic, 1) : refine(&sampling, &edge, 1);
    return ok && ARRAY_PUSH(samples, node_sample(node + 1, arrive));
}
