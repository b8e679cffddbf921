#include "formats/cutting/reduce.h"

#define SAMPLING_SHARE 0.125
#define FITTING_SHARE 0.625
/* Cubics that meet at less than this are fitted as one curve. */
#define SMOOTH_JOINT (0.2 * DEGREE)

enum {
    DEEPEST_HALVING = 40,
    MOST_POINTS = 10000000,
    MOST_POINTS_PER_CURVE = 16,
    MOST_SAMPLES_AT_ONCE = 100000
};

static bool is_within_limit(const Reducer *reducer) {
    return reducer->points <= MOST_POINTS + MOST_POINTS_PER_CURVE * reducer->curves;
}

static bool explain_failure(const Reducer *reducer, Problem *problem) {
    return is_within_limit(reducer)
               ? problem_no_memory(problem)
               : problem_set(problem, 0,
                             "its curves would make more points than the limit allows; choose a "
                             "larger --tolerance");
}

static bool begin(Reducer *reducer, const Contour *contour) {
    reducer->segments.count = reducer->samples.count = 0;
    return ARRAY_PUSH(&reducer->segments, contour->segments.items[0]);
}

/* Whether an arc that leaves along `tangent` stays within `reach` of its chord. */
static bool hugs_chord(Point tangent, Point chord, double reach) {
    return point_dot(tangent, chord) > 0.9 * point_length(chord)
               ? fabs(point_cross(tangent, chord)) <= 4 * reach
               : point_length(chord) <= reach;
}

/* The fitter trusts the tangents between two samples, so they too must be near the chord: a cusp
 * or a very short handle turns them without bending the curve. */
static bool sample_cubic(Reducer *reducer, const Cubic *cubic, double reach, int depth) {
    const Point arrival = cubic_end_tangent(cubic);
    const Point chord = point_sub(cubic->to, cubic->from);
    const bool flat = cubic_is_flat(cubic, reach) &&
                      hugs_chord(ARRAY_LAST(&reducer->samples).tangent, chord, reach) &&
                      hugs_chord(arrival, chord, reach);
    /* With fewer than four steps, the fitter would see too little to prefer one arc to two. */
    if ((flat && depth >= 2) || depth == DEEPEST_HALVING) {
        reducer->points++;
        return is_within_limit(reducer) &&
               ARRAY_PUSH(&reducer->samples, (Sample){.at = cubic->to, .tangent = arrival});
    }
    Cubic halves[2];
    cubic_halve(cubic, halves);
    return sample_cubic(reducer, &halves[0], reach, depth + 1) &&
           sample_cubic(reducer, &halves[1], reach, depth + 1);
}

static bool fit_pending(Reducer *reducer) {
    const bool ok = reducer->samples.count == 0 ||
                    fit_samples(&reducer->fitter, &reducer->samples, &reducer->segments);
    reducer->samples.count = 0;
    return ok;
}

static bool add_cubic(Reducer *reducer, const Cubic *cubic, double tolerance) {
    Samples *samples = &reducer->samples;
    const Point tangent = cubic_start_tangent(cubic);
    reducer->curves++;
    const bool continues = samples->count > 0 && samples->count < MOST_SAMPLES_AT_ONCE &&
                           fabs(point_turn(ARRAY_LAST(samples).tangent, tangent)) <= SMOOTH_JOINT;
    if (!continues && !(fit_pending(reducer) &&
                        ARRAY_PUSH(samples, (Sample){.at = cubic->from, .tangent = tangent})))
        return false;
    ARRAY_LAST(samples).stop = STOP_GOOD;
    return sample_cubic(reducer, cubic, SAMPLING_SHARE * tolerance, 0);
}

bool reduce_to_arcs(Reducer *reducer, const Contour *contour, Problem *problem) {
    reducer->fitter.mode = FIT_ARCS;
    const double tolerance = FITTING_SHARE * contour->tolerance;
    reducer->fitter.aim = (Aim){tolerance, tolerance};
    bool ok = begin(reducer, contour);
    for (size_t i = 1; ok && i < contour->segments.count; i++) {
        const Segment *segment = &contour->segments.items[i];
        const Cubic cubic = segment_cubic(segment);
        ok = segment->kind == SEGMENT_CUBIC
                 ? add_cubic(reducer, &cubic, contour->tolerance)
                 : fit_pending(reducer) && ARRAY_PUSH(&reducer->segments, *segment);
    }
    return (ok && fit_pending(reducer)) || explain_failure(reducer, problem);
}

static bool add_flattened(Reducer *reducer, const Cubic *cubic, double tolerance) {
    const size_t steps = cubic_flat_steps(cubic, (SAMPLING_SHARE + FITTING_SHARE) * tolerance);
    reducer->curves++;
    reducer->points += steps;
    bool ok = is_within_limit(reducer);
    for (size_t i = 1; ok && i <= steps; i++) {
        const Point to = i < steps ? cubic_at(cubic, (double)i / (double)steps) : cubic->to;
        const Segment line = segment_line(ARRAY_LAST(&reducer->segments).to, to, (Origin){0});
        ok = ARRAY_PUSH(&reducer->segments, line);
    }
    return ok;
}

bool reduce_to_lines(Reducer *reducer, const Contour *contour, Problem *problem) {
    bool ok = begin(reducer, contour);
    for (size_t i = 1; ok && i < contour->segments.count; i++) {
        const Segment *segment = &contour->segments.items[i];
        const Cubic cubic = segment_cubic(segment);
        ok = segment->kind == SEGMENT_LINE ? ARRAY_PUSH(&reducer->segments, *segment)
                                           : add_flattened(reducer, &cubic, contour->tolerance);
    }
    return ok || explain_failure(reducer, problem);
}

void reducer_free(Reducer *reducer) {
    ARRAY_FREE(&reducer->segments);
    ARRAY_FREE(&reducer->samples);
    fitter_free(&reducer->fitter);
}
