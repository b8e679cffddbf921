#include "engine/fit/handles.h"

#include <float.h>

/* Below this share of its length, a span's chord says too little of it. */
#define SHORTEST_CHORD 0.3
/* The lengths that are tried for one handle, in chords. */
#define FIRST_TRIED 0.05F
#define TRIED_STEP 0.1F
enum { STEPS_TRIED = 8 };
/* Near an arc, lopsided handles match the moment too. This makes the usual ones win. */
#define PULL_TO_USUAL 0.1F

/* Between the handles of a circular arc and those of a parabola. */
static Handles usual_handles(double chord, double leave, double arrive) {
    const double usual = (1 + 0.6 * (1 - chord)) * (1. / 3);
    const double lean =
        leave * arrive > 0 ? clamp((arrive - leave) / (arrive + leave), -0.6, 0.6) : 0;
    return (Handles){{usual * (1 + lean), usual * (1 - lean)}};
}

/* The span over a chord of length 1, seen from the end whose tangent is nearer to the chord. The
 * handle at the other end then follows from the area, whatever the near one is. */
typedef struct {
    float near_cosine, near_sine, far_cosine, far_sine;
    float area, moment; /* times 20 / 3, and times 280 */
    float near_usual, far_usual;
} Goal;

typedef struct {
    Lanes far;
    Lanes miss; /* of the moment */
} Trials;

/* With its handles at (a, b) and (1 - c, d), a cubic has the area 2b + 2d - ad - bc. */
static inline Lanes far_handles(const Goal *g, Lanes near) {
    const float turn_sine = g->near_sine * g->far_cosine + g->far_sine * g->near_cosine;
    return (g->area - 2 * g->near_sine * near) / (2 * g->far_sine - turn_sine * near);
}

static inline Trials try_handles(const Goal *g, Lanes near) {
    const Lanes far = far_handles(g, near);
    const Lanes a = near * g->near_cosine;
    const Lanes b = near * g->near_sine;
    const Lanes c = far * g->far_cosine;
    const Lanes d = far * g->far_sine;
    const Lanes moment =
        9 * (c - a) * (a * d + b * c) + d * (8 + 12 * a - 15 * c) - b * (8 + 12 * c - 15 * a);
    return (Trials){far, moment - g->moment};
}

/* For the step from each length to the next: the best near handle in it, and how bad that is. */
static inline Lanes rate_steps(const Goal *g, Lanes start, Lanes *near) {
    const Trials own = try_handles(g, start);
    const Trials next = try_handles(g, start + TRIED_STEP);
    const Lanes rise = next.miss - own.miss;
    const Lanes share = lanes_clamp(-own.miss / rise, 0, 1);
    const Lanes far = own.far + share * (next.far - own.far);
    *near = start + share * TRIED_STEP;
    const Lanes unusual = (*near - g->near_usual) * (*near - g->near_usual) +
                          (far - g->far_usual) * (far - g->far_usual);
    const Lanes outside = lanes_abs(far - lanes_clamp(far, SHORTEST_HANDLE, LONGEST_HANDLE));
    const Lanes cost = lanes_abs(own.miss + share * rise) +
                       fabsf(g->far_sine) * (PULL_TO_USUAL * unusual + 10 * outside);
    return lanes_min(cost, lanes_of(FLT_MAX));
}

/* The moment's equation is a quartic that often has no root, or three that nearly coincide. So it
 * is scanned, not solved. Returns zero if no handle will do. */
static float best_near_handle(const Goal *g) {
    float least = FLT_MAX;
    float best = 0;
    for (int first = 0; first < STEPS_TRIED; first += LANES) {
        Lanes near;
        const Lanes costs =
            rate_steps(g, FIRST_TRIED + (lanes_counting() + (float)first) * TRIED_STEP, &near);
        const float cost = -lanes_greatest(-costs);
        best = cost < least ? near[__builtin_ctz(lanes_bits(costs == cost))] : best;
        least = cost < least ? cost : least;
    }
    return best;
}

Handles KERNEL_BODY(handles_for)(const UnitSpan *span) {
    const double chord = point_length(span->end);
    const double per_chord = 1 / chord;
    const Point leaning[2] = {point_along(span->end, span->tangents[0]),
                              point_along(span->tangents[1], span->end)};
    Handles handles = usual_handles(chord, leaning[0].y, leaning[1].y);
    if (chord < SHORTEST_CHORD)
        return handles;
    const int near = fabs(leaning[0].y) > fabs(leaning[1].y);
    const double moment = point_dot(span->region.moment, span->end) * square(square(per_chord));
    const Goal goal = {(float)(leaning[near].x * per_chord),
                       (float)(leaning[near].y * per_chord),
                       (float)(leaning[!near].x * per_chord),
                       (float)(leaning[!near].y * per_chord),
                       (float)(span->region.area * square(per_chord) * (20. / 3)),
                       (float)(moment * (280 - 560 * near)),
                       (float)(handles.of[near] * per_chord),
                       (float)(handles.of[!near] * per_chord)};
    const float best = best_near_handle(&goal);
    if (best > 0) {
        handles.of[near] = best * chord;
        handles.of[!near] = far_handles(&goal, lanes_of(best))[0] * chord;
    }
    return handles;
}
