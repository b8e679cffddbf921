#include "engine/verdict/tracer.h"

#define SMOOTH_TURN (3 * DEGREE)
#define SHALLOW_KINK (40 * DEGREE)
/* Rounding makes a curve's height, or its distance from an ideal form, this share of its length. */
#define NO_BEND 0.004
/* What a mean is drawn toward, as if it had been seen this many times. */
#define DOUBT 2.0
#define USUAL_HEIGHT (-3.0)
/* In pixels: that of potrace, which no other tracer exceeds. */
#define MOST_BIAS 0.19

typedef enum {
    COLUMN_ODDS,
    COLUMN_PIXEL,
    COLUMN_DEVIATION,
    COLUMN_BIAS,
    COLUMN_COUNT
} TracerColumn;

static const float table[TRACER_FEATURE_COUNT][COLUMN_COUNT] = {
#define TRACER_FEATURE(name, odds, pixel, deviation, bias)                                         \
    {(float)(odds), (float)(pixel), (float)(deviation), (float)(bias)},
#include "engine/verdict/tracer_features.h"
#undef TRACER_FEATURE
};

typedef struct {
    double length;
    Point out, in; /* its handles, where its chord runs from 0 to 1 */
    double height; /* signed, over its length */
    Point tangents[2];
    bool straight;
} Measured;

static Measured measure(const Leg *leg) {
    const Cubic *c = &leg->cubic;
    const Point chord = point_sub(c->to, c->from);
    const Point axis = point_scale(chord, 1 / point_dot(chord, chord));
    const Point out = point_along(point_sub(c->out, c->from), axis);
    const Point in = point_along(point_sub(c->to, c->in), axis);
    return (Measured){point_length(chord),
                      out,
                      in,
                      0.375 * (in.y - out.y),
                      {cubic_start_tangent(c), cubic_end_tangent(c)},
                      fabs(in.y) + fabs(out.y) < 2 * NO_BEND};
}

static void tally_segment(const Leg *leg, const Measured *own, TracerTally *tally) {
    const double log_length = log2(own->length);
    const double arc_handle = 2 / (3 + 3 * point_unit(own->out).x);
    tally->segments++;
    tally->log_lengths += log_length;
    tally->of[TRACER_SPREAD] += square(log_length);
    tally->of[TRACER_SHORTEST] += 1 / own->length;
    tally->of[TRACER_LINES] += leg->is_line;
    tally->of[TRACER_FLAT] += own->straight && !leg->is_line;
    if (own->straight)
        return;
    tally->curves++;
    tally->of[TRACER_HEIGHT] += log_length + log2(0.375 * (fabs(own->in.y) + fabs(own->out.y)));
    if (point_distance(point_add(own->out, own->in), (Point){2. / 3, 0}) < NO_BEND / 4)
        tally->of[TRACER_PARABOLAS]++;
    else if (hypot(own->out.x - own->in.x, own->out.y + own->in.y) < NO_BEND &&
             fabs(point_length(own->out) - arc_handle) < NO_BEND)
        tally->of[TRACER_ARCS]++;
    else /* both are then as high over the chord */
        tally->of[TRACER_BALANCED] += fabs(own->out.y + own->in.y) < 2 * NO_BEND;
}

static void tally_joint(const Measured *before, const Measured *own, TracerTally *tally) {
    const Point tangent = own->tangents[0];
    const double turn = fabs(point_turn(before->tangents[1], tangent));
    const bool curved = !before->straight && !own->straight;
    if (turn >= SHALLOW_KINK) {
        tally->of[TRACER_SHARP]++;
    } else if (turn >= SMOOTH_TURN) {
        tally->of[TRACER_SHALLOW]++;
        tally->of[TRACER_KINK_HEIGHT] += log2(turn * lesser(before->length, own->length));
    } else if (before->straight && own->straight) {
        tally->of[TRACER_IN_LINE]++;
        tally->of[TRACER_HALVED] += fabs(own->length / before->length - 1) < 10 * NO_BEND;
    } else {
        const double ratio = own->height * before->length / (before->height * own->length);
        tally->of[TRACER_REVERSED] += curved && ratio < 0;
        tally->of[TRACER_ABRUPT] += curved && ratio > 0 && (ratio > 2 || ratio < 0.5);
        tally->of[TRACER_AT_EXTREME] += curved && fabs(tangent.x * tangent.y) < NO_BEND;
    }
}

void tracer_tally_legs(const Legs *legs, bool loop, TracerTally *tally) {
    Measured before = {.length = 0};
    tally->open += legs->count > 0 && !loop;
    for (size_t i = 0; legs->count > 0 && i < legs->count + loop; i++) {
        const Leg *leg = &legs->items[i % legs->count];
        const Measured own = measure(leg);
        if (!(own.length > 0 && isfinite(own.height)))
            continue;
        if (i < legs->count)
            tally_segment(leg, &own, tally);
        if (before.length > 0)
            tally_joint(&before, &own, tally);
        before = own;
    }
}

void tracer_tally_add(TracerTally *tally, const TracerTally *more, double weight) {
    for (TracerFeature f = 0; f < TRACER_FEATURE_COUNT; f++)
        tally->of[f] += weight * more->of[f];
    tally->segments += weight * more->segments;
    tally->open += weight * more->open;
    tally->curves += weight * more->curves;
    tally->log_lengths += weight * more->log_lengths;
}

void tracer_features(const TracerTally *tally, double features[TRACER_FEATURE_COUNT]) {
    const double *sums = tally->of;
    const double usual = tally->log_lengths / tally->segments;
    for (TracerFeature f = 0; f < TRACER_FEATURE_COUNT; f++)
        features[f] = sums[f] / (tally->segments + DOUBT);
    features[TRACER_ALWAYS] = 1;
    features[TRACER_SPREAD] =
        sqrt(greater(sums[TRACER_SPREAD] / tally->segments - square(usual), 0));
    features[TRACER_SHORTEST] =
        greater(log2(tally->segments / sums[TRACER_SHORTEST]) - usual, USUAL_HEIGHT);
    features[TRACER_HEIGHT] = (sums[TRACER_HEIGHT] - tally->curves * usual + DOUBT * USUAL_HEIGHT) /
                              (tally->curves + DOUBT);
    features[TRACER_KINK_HEIGHT] =
        (sums[TRACER_KINK_HEIGHT] - sums[TRACER_SHALLOW] * usual + DOUBT * USUAL_HEIGHT) /
        (sums[TRACER_SHALLOW] + DOUBT);
}

Tracer tracer_of(const TracerTally *tally) {
    double features[TRACER_FEATURE_COUNT];
    double sums[COLUMN_COUNT] = {0};
    tracer_features(tally, features);
    for (TracerFeature f = 0; f < TRACER_FEATURE_COUNT; f++)
        for (TracerColumn c = 0; c < COLUMN_COUNT; c++)
            sums[c] += table[f][c] * features[f];
    const double pixel = exp2(tally->log_lengths / tally->segments + sums[COLUMN_PIXEL]);
    return (Tracer){pixel, pixel * exp2(sums[COLUMN_DEVIATION]),
                    pixel * clamp(sums[COLUMN_BIAS], -MOST_BIAS / 4, MOST_BIAS),
                    1 / (1 + exp(-clamp(sums[COLUMN_ODDS], -100, 100)))};
}
