#include "engine/fit/cubics.h"

#include "engine/fit/handles.h"
#include "engine/fit/overshoot.h"

enum { MOST_STEPS = 10, FEW_STEPS = MOST_LANES / 2 };

#define FLOAT_NOISE 3e-7
/* What a step misjudges, per square of its size. */
#define NONLINEARITY 0.1
/* Steps gain no more than this factor on the handles from area and moment, unless the error is
 * under UNSOLVED of the length, which is how well those are solved for. */
#define MOST_GAIN 2.5
#define UNSOLVED 3e-4
/* With more of the error in doubt, the feet are sought again before any step. */
#define MOST_DOUBT 0.3
/* The mean error is under this share of the greatest. */
#define MEAN_SHARE 0.7

/* A span in the frame where it starts at the origin and has length 1. */
typedef struct {
    const Ledger *ledger;
    size_t first, last;
    float scale; /* from the page to the frame */
    UnitSpan outline;
    double shortest[2]; /* a shorter handle could bend the cubic between samples, unseen */
} SpanFrame;

/* The cubic as t (a + t (b + t c)). */
typedef struct {
    float ax, ay, bx, by, cx, cy;
} Powers;

static Powers powers_of(const UnitSpan *outline, Handles handles) {
    const Point a = point_scale(outline->tangents[0], 3 * handles.of[0]);
    const Point d = point_scale(outline->tangents[1], 3 * handles.of[1]);
    const Point b = point_sub(point_step(point_scale(outline->end, 3), a, -2), d);
    const Point c = point_step(point_add(a, d), outline->end, -2);
    return (Powers){(float)a.x, (float)a.y, (float)b.x, (float)b.y, (float)c.x, (float)c.y};
}

/* Turns lengths along the span into parameters, as if the cubic were straightened out. */
static void guess_feet(SpanFrame frame, Handles handles) {
    const Ledger ledger = *frame.ledger;
    const double start = ledger.along[frame.first];
    const float out = (float)clamp(3 * handles.of[0] - 1, -0.7, 0.7);
    const float in = (float)clamp(3 * handles.of[1] - 1, -0.7, 0.7);
    for (size_t i = frame.first + 1; i < frame.last; i += LANES) {
        const Lanes t = lanes_load_from(ledger.along + i, start) * frame.scale;
        const Lanes s = 1 - t;
        const Lanes slope = 1 + out * s * (s - 2 * t) + in * t * (t - 2 * s);
        lanes_store(ledger.foot + i, t - t * s * (out * s - in * t) / slope);
    }
}

/* What is known of the greatest distance. */
typedef struct {
    double at_least, at_most;
    double doubt; /* the part that is for feet not yet found */
} DistanceBounds;

/* Moves each sample's parameter toward its foot on the cubic, and measures there. */
static DistanceBounds measure(SpanFrame frame, Handles handles) {
    const Ledger ledger = *frame.ledger;
    const Powers p = powers_of(&frame.outline, handles);
    const Point start = {ledger.x[frame.first], ledger.y[frame.first]};
    Lanes worst = lanes_of(0);
    Lanes surest = worst;
    Lanes doubt = worst;
    for (size_t i = frame.first + 1; i < frame.last; i += LANES) {
        const Lanes t = lanes_clamp(lanes_load(ledger.foot + i), 0, 1);
        const Lanes tangent_x = lanes_load(ledger.tangent_x + i);
        const Lanes tangent_y = lanes_load(ledger.tangent_y + i);
        const Lanes dx = t * (p.ax + t * (p.bx + t * p.cx)) -
                         lanes_load_from(ledger.x + i, start.x) * frame.scale;
        const Lanes dy = t * (p.ay + t * (p.by + t * p.cy)) -
                         lanes_load_from(ledger.y + i, start.y) * frame.scale;
        const Lanes bend_x = p.bx + t * (3 * p.cx);
        const Lanes bend_y = p.by + t * (3 * p.cy);
        const Lanes vx = p.ax + t * (p.bx + bend_x);
        const Lanes vy = p.ay + t * (p.by + bend_y);
        const Lanes speed = vx * tangent_x + vy * tangent_y;
        const Lanes slowness = 1 / lanes_max(speed, lanes_of(0.02F));
        const Lanes drift = vy * tangent_x - vx * tangent_y;
        const Lanes back = (dx * tangent_x + dy * tangent_y) * slowness;
        const Lanes bent = back * (bend_y * tangent_x - bend_x * tangent_y);
        const Lanes off = dy * tangent_x - dx * tangent_y - back * (drift - bent);
        /* Between samples the error can grow by a share of its slope. */
        const Lanes gap = lanes_load(ledger.gap + i) * (0.25F * frame.scale);
        const Lanes between = 0.85F * lanes_abs(off) + lanes_abs(drift - 2 * bent) * slowness * gap;
        const Lanes unsure = 4 * lanes_abs(back * back * back) - lanes_min(speed, lanes_of(0));
        const Lanes error = lanes_max(lanes_abs(off), between) + unsure;
        const Mask used = lanes_first(frame.last - i);
        worst = lanes_max(lanes_where(used, error), worst);
        surest = lanes_max(lanes_where(used, lanes_abs(off) - unsure), surest);
        doubt = lanes_max(lanes_where(used, unsure), doubt);
        lanes_store(ledger.foot + i, t - back);
        lanes_store(ledger.offset + i, off);
    }
    return (DistanceBounds){lanes_greatest(surest), lanes_greatest(worst), lanes_greatest(doubt)};
}

/* The normal equations for the two handles, with r the distances. */
typedef struct {
    double aa, ab, bb, ar, br, rr, weight;
} HandleSums;

static HandleSums sum_up(SpanFrame frame) {
    const Ledger *ledger = frame.ledger;
    const Point *ends = frame.outline.tangents;
    struct {
        Quad aa, ab, bb, ar, br, rr, weight;
    } sums = {0};
    for (size_t i = frame.first + 1; i < frame.last; i += LANES) {
        const Mask used = lanes_first(frame.last - i);
        const Lanes t = lanes_clamp(lanes_load(ledger->foot + i), 0, 1);
        const Lanes tangent_x = lanes_where(used, lanes_load(ledger->tangent_x + i));
        const Lanes tangent_y = lanes_where(used, lanes_load(ledger->tangent_y + i));
        const Lanes weight = lanes_where(used, lanes_load(ledger->gap + i) * frame.scale);
        const Lanes off = lanes_where(used, lanes_load(ledger->offset + i));
        const Lanes both = 3 * t * (1 - t);
        const Lanes a =
            both * (1 - t) * ((float)ends[0].y * tangent_x - (float)ends[0].x * tangent_y);
        const Lanes b = both * t * ((float)ends[1].x * tangent_y - (float)ends[1].y * tangent_x);
        sums.aa = quad_add(sums.aa, weight * a * a);
        sums.ab = quad_add(sums.ab, weight * a * b);
        sums.bb = quad_add(sums.bb, weight * b * b);
        sums.ar = quad_add(sums.ar, weight * off * a);
        sums.br = quad_add(sums.br, weight * off * b);
        sums.rr = quad_add(sums.rr, weight * off * off);
        sums.weight = quad_add(sums.weight, weight);
    }
    return (HandleSums){quad_sum(sums.aa),    quad_sum(sums.ab), quad_sum(sums.bb),
                        quad_sum(sums.ar),    quad_sum(sums.br), quad_sum(sums.rr),
                        quad_sum(sums.weight)};
}

/* Longer handles carry the cubic's points along the curve; the parameters make up for it. */
static void shift_feet(SpanFrame frame, Handles from, Handles to) {
    float *const foot = frame.ledger->foot;
    const float out = (float)(3 * (to.of[0] - from.of[0]));
    const float in = (float)(3 * (to.of[1] - from.of[1]));
    for (size_t i = frame.first + 1; i < frame.last; i += LANES) {
        const Lanes t = lanes_clamp(lanes_load(foot + i), 0, 1);
        const Lanes s = 1 - t;
        lanes_store(foot + i, t - t * s * (out * s - in * t));
    }
}

static Handles within_limits(const SpanFrame *frame, double out, double in) {
    return (Handles){{clamp(out, frame->shortest[0], LONGEST_HANDLE),
                      clamp(in, frame->shortest[1], LONGEST_HANDLE)}};
}

/* Takes one damped Gauss-Newton step. Returns the least mean error that further steps could reach.
 */
static double improve(const SpanFrame *frame, Handles *handles) {
    const HandleSums s = sum_up(*frame);
    /* Trading one handle against the other barely changes a gentle arc, hence the damping. */
    const double damping = 2e-5 * (s.aa + s.bb) + 1e-14;
    const double aa = s.aa + damping;
    const double bb = s.bb + damping;
    const double inverse = 1 / (aa * bb - s.ab * s.ab);
    double change[2] = {(s.ab * s.br - bb * s.ar) * inverse, (s.ab * s.ar - aa * s.br) * inverse};
    const double left = s.rr + change[0] * s.ar + change[1] * s.br;
    const double size = greater(fabs(change[0]), fabs(change[1]));
    if (size > 0.1) { /* Shorten the step, and solve again for the part that both handles share. */
        change[0] *= 0.1 / size;
        change[1] *= 0.1 / size;
        const double common = -(s.ar + s.br + (aa + s.ab) * change[0] + (s.ab + bb) * change[1]) /
                              (aa + 2 * s.ab + bb);
        change[0] += clamp(common, -0.1, 0.1);
        change[1] += clamp(common, -0.1, 0.1);
    }
    *handles = within_limits(frame, handles->of[0] + change[0], handles->of[1] + change[1]);
    return sqrt(greater(left, 0) / (s.weight + 1e-30)) - NONLINEARITY * square(lesser(size, 0.15));
}

/* Stops once the error is below `enough`, or is not going to get below `hopeless`. */
static double optimise(const SpanFrame *frame, Handles *handles, double enough, double hopeless) {
    Handles trial = *handles;
    double best = INFINITY;
    guess_feet(*frame, trial);
    for (int step = 0; step < MOST_STEPS; step++) {
        const DistanceBounds distance = measure(*frame, trial);
        const double error = distance.at_most;
        const bool stalled = step > 1 && error > 0.8 * best && (best <= hopeless || step > 3);
        if (error < best) {
            best = error;
            *handles = trial;
        }
        if (best <= enough || stalled || distance.at_least > MOST_GAIN * hopeless + UNSOLVED)
            break;
        if (distance.doubt > MOST_DOUBT * error)
            continue;
        const Handles before = trial;
        if (improve(frame, &trial) > MEAN_SHARE * hopeless && best > hopeless)
            break;
        shift_feet(*frame, before, trial);
    }
    return best;
}

/* The columns of a short span, with a sample added in the middle of each step. */
typedef struct {
    Ledger ledger;
    double x[MOST_LANES + 1], y[MOST_LANES + 1], along[MOST_LANES + 1];
    float tangent_x[MOST_LANES + 1], tangent_y[MOST_LANES + 1], gap[MOST_LANES + 1];
} Finer;

/* Along one step, the cubic with the end tangents is the curve. */
static void halve_steps(SpanFrame *frame, Finer *finer) {
    const Ledger l = *frame->ledger;
    for (size_t i = frame->first, row = 0; row < 2 * (size_t)FEW_STEPS;
         i += DOUBLES, row += 2 * (size_t)DOUBLES) {
        const DoublePoints from = double_points_load(l.x + i, l.y + i);
        const DoublePoints chord =
            double_points_sub(double_points_load(l.x + i + 1, l.y + i + 1), from);
        const DoublePoints leave = ledger_tangents(&l, i);
        const DoublePoints arrive = ledger_tangents(&l, i + 1);
        const Doubles along = doubles_load(l.along + i);
        const Doubles length = doubles_load(l.along + i + 1) - along;
        const DoublePoints both = double_points_add(leave, arrive);
        const Doubles handle = length * 4 / (6 + 3 * double_points_length(both));
        const DoublePoints middle = double_points_add(
            double_points_scale(chord, doubles_of(0.5)),
            double_points_scale(double_points_sub(leave, arrive), 0.375 * handle));
        const DoublePoints tangent =
            double_points_unit(double_points_sub(chord, double_points_scale(both, handle / 2)));
        const Doubles gap = doubles_load_floats(l.gap + i) / 2;
        doubles_store_in_turn(finer->x + row, from.x, from.x + middle.x);
        doubles_store_in_turn(finer->y + row, from.y, from.y + middle.y);
        doubles_store_in_turn(finer->along + row, along, along + length / 2);
        lanes_store(finer->tangent_x + row, lanes_in_turn(leave.x, tangent.x));
        lanes_store(finer->tangent_y + row, lanes_in_turn(leave.y, tangent.y));
        lanes_store(finer->gap + row, lanes_in_turn(gap, length / 2));
    }
    finer->x[MOST_LANES] = finer->y[MOST_LANES] = finer->along[MOST_LANES] = 0;
    finer->tangent_x[MOST_LANES] = finer->tangent_y[MOST_LANES] = finer->gap[MOST_LANES] = 0;
    finer->ledger = (Ledger){.x = finer->x,
                             .y = finer->y,
                             .along = finer->along,
                             .tangent_x = finer->tangent_x,
                             .tangent_y = finer->tangent_y,
                             .gap = finer->gap,
                             .foot = l.foot,
                             .offset = l.offset};
    frame->ledger = &finer->ledger;
    frame->last = 2 * (frame->last - frame->first);
    frame->first = 0;
}

/* Sets the handles and the error of the span, which is `length` long. Returns whether it overshoots
 * by more than is enough. */
static bool fit_from(const SpanFrame *frame, Handles start, double length, Aim aim, Span *span) {
    Handles handles = within_limits(frame, start.of[0], start.of[1]);
    const double scale = 1 / length;
    const double error = optimise(frame, &handles, aim.enough * scale - FLOAT_NOISE,
                                  aim.tolerance * scale - FLOAT_NOISE);
    span->error = (error + FLOAT_NOISE) * length;
    span->handles[0] = handles.of[0] * length;
    span->handles[1] = handles.of[1] * length;
    const double both_ways =
        span->error <= aim.tolerance ? cubic_error_both_ways(span) : span->error;
    const bool overshoots = both_ways > greater(span->error, aim.enough);
    span->error = both_ways;
    return overshoots;
}

Span KERNEL_BODY(cubic_fit)(const Ledger *ledger, const Sample *first, const Sample *last,
                            Aim aim) {
    const double length = ledger_length(ledger, first, last);
    Span span = {.first = first, .last = last, .form = FORM_CUBIC, .error = 0};
    if (last == first + 1 || !(length > 0)) {
        /* Refinement has made a single step so short that the handles of an arc will do. */
        span.handles[0] = span.handles[1] = step_handle(first, last, length);
        return span;
    }
    const double scale = 1 / length;
    const size_t ends[2] = {(size_t)(first - ledger->samples), (size_t)(last - ledger->samples)};
    const Swept region = ledger_region(ledger, ends[0], ends[1]);
    SpanFrame frame = {
        ledger,
        ends[0],
        ends[1],
        (float)scale,
        {point_scale(point_sub(last->at, first->at), scale),
         {first->tangent, last->tangent},
         {region.area * square(scale), point_scale(region.moment, scale * square(scale))}},
        {clamp(ledger_length(ledger, first, first + 1) * scale / 2, SHORTEST_HANDLE, 0.2),
         clamp(ledger_length(ledger, last - 1, last) * scale / 2, SHORTEST_HANDLE, 0.2)}};

    /* Two handles can match a few samples perfectly and stray between them. */
    Finer finer;
    if (last - first <= FEW_STEPS)
        halve_steps(&frame, &finer);
    if (!fit_from(&frame, KERNEL(handles_for)(&frame.outline), length, aim, &span))
        return span;
    Span plain = span;
    fit_from(&frame, (Handles){{1. / 3, 1. / 3}}, length, aim, &plain);
    return plain.error < span.error ? plain : span;
}
