#include "fit/cubics.h"

#include "geom/lanes.h"

enum { BATCHES = 4, MOST_PROBES = LANES * BATCHES, MOST_STEPS = 10, FEW_STEPS = 3 };

#define FLOAT_NOISE 3e-7
#define SHORTEST_HANDLE 0.03
#define LONGEST_HANDLE 0.85
/* What a step misjudges, per square of its size. */
#define NONLINEARITY 0.1

/* Samples in the span's frame, where it starts at the origin and has length 1. */
typedef struct {
    Lanes x, y, tangent_x, tangent_y;
    Lanes gap;    /* the longer step to a neighbour; zero in an unused lane */
    Lanes weight; /* in the least squares */
    Lanes t;      /* the parameter of the cubic's nearest point */
} Probes;

typedef struct {
    const Sample *first, *last;
    double scale; /* from the page to the frame */
    Point end;
    double handles[2];
    double shortest[2]; /* a shorter handle could bend the cubic between samples, unseen */
} Frame;

/* The cubic as t (a + t (b + t c)), with its end tangents. */
typedef struct {
    float ax, ay, bx, by, cx, cy;
    float out_x, out_y, in_x, in_y;
} Powers;

/* Sums for the normal equations, and the worst error. */
typedef struct {
    Lanes aa, ab, bb, ar, br, rr, weight, worst;
} Sums;

static Powers powers_of(const Frame *frame) {
    const Point out = frame->first->tangent;
    const Point in = frame->last->tangent;
    const Point a = point_scale(out, 3 * frame->handles[0]);
    const Point d = point_scale(in, 3 * frame->handles[1]);
    const Point b = point_sub(point_step(point_scale(frame->end, 3), a, -2), d);
    const Point c = point_step(point_add(a, d), frame->end, -2);
    return (Powers){(float)a.x, (float)a.y,   (float)b.x,   (float)b.y,  (float)c.x,
                    (float)c.y, (float)out.x, (float)out.y, (float)in.x, (float)in.y};
}

/* Loads `count` samples, spread evenly over the `among` that begin at `from`. */
static size_t load_probes(const Frame *frame, const Sample *from, size_t among, size_t count,
                          Probes *probes) {
    const size_t batches = (count + LANES - 1) / LANES;
    const size_t stride = count < among ? (among << 16U) / count : 1U << 16U;
    const Sample *first = frame->first;
    const float scale = (float)frame->scale;
    for (size_t b = 0; b < batches; b++) {
        const Sample *s[LANES];
        for (size_t lane = 0; lane < LANES; lane++)
            s[lane] = from + ((size_min(b * LANES + lane, count - 1) * stride + stride / 2) >> 16U);
#define GATHER(value) ((Lanes){(float)value(0), (float)value(1), (float)value(2), (float)value(3)})
#define X(i) (s[i]->at.x - first->at.x)
#define Y(i) (s[i]->at.y - first->at.y)
#define TANGENT_X(i) (s[i]->tangent.x)
#define TANGENT_Y(i) (s[i]->tangent.y)
#define ALONG(i) (s[i]->along - first->along)
#define GAP(i) greater(s[i][1].along - s[i]->along, s[i]->along - s[i][-1].along)
        const Mask used = (Mask){0, 1, 2, 3} < (int32_t)(count - b * LANES);
        const Lanes gap = (Lanes)((Mask)(GATHER(GAP) * scale) & used);
        probes[b] = (Probes){
            GATHER(X) * scale,    GATHER(Y) * scale, GATHER(TANGENT_X), GATHER(TANGENT_Y), gap, gap,
            GATHER(ALONG) * scale};
    }
    return batches;
}

/* Turns lengths along the span into parameters, as if the cubic were straightened out. */
static void guess_parameters(const Frame *frame, Probes *probes, size_t batches) {
    const float out = (float)clamp(3 * frame->handles[0] - 1, -0.7, 0.7);
    const float in = (float)clamp(3 * frame->handles[1] - 1, -0.7, 0.7);
    for (size_t b = 0; b < batches; b++) {
        const Lanes t = probes[b].t;
        const Lanes s = 1 - t;
        const Lanes slope = 1 + out * s * (s - 2 * t) + in * t * (t - 2 * s);
        probes[b].t = lanes_clamp(t - t * s * (out * s - in * t) / slope, 0, 1);
    }
}

/* Moves each probe's parameter toward its foot on the cubic, and measures the distance there. */
static Sums measure(const Frame *frame, Probes *probes, size_t batches) {
    const Powers p = powers_of(frame);
    Sums sums = {0};
    for (Probes *q = probes; q < probes + batches; q++) {
        const Lanes t = q->t;
        const Lanes dx = t * (p.ax + t * (p.bx + t * p.cx)) - q->x;
        const Lanes dy = t * (p.ay + t * (p.by + t * p.cy)) - q->y;
        const Lanes bend_x = p.bx + t * (3 * p.cx);
        const Lanes bend_y = p.by + t * (3 * p.cy);
        const Lanes vx = p.ax + t * (p.bx + bend_x);
        const Lanes vy = p.ay + t * (p.by + bend_y);
        const Lanes speed = vx * q->tangent_x + vy * q->tangent_y;
        const Lanes slowness = 1 / lanes_max(speed, lanes_of(0.02F));
        const Lanes drift = vy * q->tangent_x - vx * q->tangent_y;
        const Lanes bend = bend_y * q->tangent_x - bend_x * q->tangent_y;
        const Lanes step = -(dx * q->tangent_x + dy * q->tangent_y) * slowness;
        const Lanes off = dy * q->tangent_x - dx * q->tangent_y + step * (drift + step * bend);
        /* Between samples the error can grow by a share of its slope. */
        const Lanes slope = lanes_abs(drift + 2 * step * bend) * slowness;
        const Lanes unsure = 4 * lanes_abs(step * step * step) + lanes_max(-speed, lanes_of(0));
        const Lanes error =
            lanes_max(lanes_abs(off), 0.85F * lanes_abs(off) + 0.25F * slope * q->gap) + unsure;
        sums.worst = lanes_max(error, sums.worst);

        const Lanes foot = q->t = lanes_clamp(t + step, 0, 1);
        const Lanes both = 3 * foot * (1 - foot);
        const Lanes a = both * (1 - foot) * (p.out_y * q->tangent_x - p.out_x * q->tangent_y);
        const Lanes b = both * foot * (p.in_x * q->tangent_y - p.in_y * q->tangent_x);
        const Lanes weighted = q->weight * off;
        sums.aa += q->weight * a * a;
        sums.ab += q->weight * a * b;
        sums.bb += q->weight * b * b;
        sums.ar += weighted * a;
        sums.br += weighted * b;
        sums.rr += weighted * off;
        sums.weight += q->weight;
    }
    return sums;
}

/* Longer handles carry the cubic's points along the curve; the parameters make up for it. */
static void shift_parameters(Probes *probes, size_t batches, const double change[2]) {
    for (Probes *q = probes; q < probes + batches; q++) {
        const Lanes s = 1 - q->t;
        q->t -= 3 * q->t * s * ((float)change[0] * s - (float)change[1] * q->t);
    }
}

/* Takes one damped Gauss-Newton step. Returns the least mean error that further steps could reach.
 */
static double improve(Frame *frame, const Sums *sums, Probes *probes, size_t batches) {
    /* Trading one handle against the other barely changes a gentle arc, hence the damping. */
    const double damping = 2e-5 * (lanes_sum(sums->aa) + lanes_sum(sums->bb)) + 1e-14;
    const double aa = lanes_sum(sums->aa) + damping;
    const double bb = lanes_sum(sums->bb) + damping;
    const double ab = lanes_sum(sums->ab);
    const double ar = lanes_sum(sums->ar);
    const double br = lanes_sum(sums->br);
    const double inverse = 1 / (aa * bb - ab * ab);
    double change[2] = {(ab * br - bb * ar) * inverse, (ab * ar - aa * br) * inverse};
    const double left = lanes_sum(sums->rr) + change[0] * ar + change[1] * br;
    const double size = greater(fabs(change[0]), fabs(change[1]));
    if (size > 0.1) {
        /* Shorten the step, and solve again for the part that both handles share. */
        change[0] *= 0.1 / size;
        change[1] *= 0.1 / size;
        const double common =
            -(ar + br + (aa + ab) * change[0] + (ab + bb) * change[1]) / (aa + 2 * ab + bb);
        change[0] += clamp(common, -0.1, 0.1);
        change[1] += clamp(common, -0.1, 0.1);
    }
    for (int i = 0; i < 2; i++) {
        const double length =
            clamp(frame->handles[i] + change[i], frame->shortest[i], LONGEST_HANDLE);
        change[i] = length - frame->handles[i];
        frame->handles[i] = length;
    }
    shift_parameters(probes, batches, change);
    return sqrt(greater(left, 0) / (lanes_sum(sums->weight) + 1e-30)) -
           NONLINEARITY * square(lesser(size, 0.15));
}

/* Between the handles of a circular arc and those of a parabola. */
static void guess_handles(Frame *frame) {
    const double chord = point_length(frame->end);
    const double out = point_cross(frame->first->tangent, frame->end);
    const double in = point_cross(frame->end, frame->last->tangent);
    const double usual = (1 + 0.6 * (1 - chord)) / 3;
    const double lean = out * in > 0 ? clamp((in - out) / (in + out), -0.6, 0.6) : 0;
    frame->handles[0] = usual * (1 + lean);
    frame->handles[1] = usual * (1 - lean);
}

/* The error at every sample of a span too long to have had them all as probes. */
static double check_all(const Frame *frame, double tolerance) {
    double worst = 0;
    Probes probes[BATCHES];
    for (const Sample *from = frame->first + 1; from < frame->last && worst <= tolerance;) {
        const size_t count = size_min(MOST_PROBES, (size_t)(frame->last - from));
        const size_t batches = load_probes(frame, from, count, count, probes);
        guess_parameters(frame, probes, batches);
        double error = INFINITY;
        for (int step = 0; step < 4 && error > 0.8 * tolerance; step++)
            error = lanes_greatest(measure(frame, probes, batches).worst);
        worst = greater(worst, error);
        from += count;
    }
    return worst;
}

/* Stops once the error is below `enough`, or is not going to get below `hopeless`. */
static double optimise(Frame *frame, double enough, double hopeless) {
    const size_t inner = (size_t)(frame->last - frame->first) - 1;
    Probes probes[BATCHES];
    const size_t batches =
        load_probes(frame, frame->first + 1, inner, size_min(inner, MOST_PROBES), probes);
    guess_parameters(frame, probes, batches);
    Frame trial = *frame;
    double best = INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
        const Sums sums = measure(&trial, probes, batches);
        const double error = lanes_greatest(sums.worst);
        const bool stalled = step > 1 && error > 0.8 * best && (best <= hopeless || step > 4);
        if (error < best) {
            best = error;
            *frame = trial;
        }
        if (best <= enough || stalled)
            break;
        const double expected = improve(&trial, &sums, probes, batches);
        if (expected > (step == 0 ? 1.5 : 0.7) * hopeless && best > hopeless)
            return greater(2 * expected, 1.1 * hopeless);
    }
    return best;
}

static Span fit(const Sample *first, const Sample *last, double enough, double tolerance) {
    const double length = last->along - first->along;
    Span span = {first, last, FORM_CUBIC, 0, {{0, 0}}};
    if (last == first + 1 || !(length > 0)) {
        /* Refinement has made a single step so short that the handles of an arc will do. */
        span.handles[0] = span.handles[1] = step_handle(first, last, length);
        return span;
    }
    Frame frame = {first,
                   last,
                   1 / length,
                   point_scale(point_sub(last->at, first->at), 1 / length),
                   {0, 0},
                   {clamp((first[1].along - first->along) / length / 2, SHORTEST_HANDLE, 0.2),
                    clamp((last->along - last[-1].along) / length / 2, SHORTEST_HANDLE, 0.2)}};
    guess_handles(&frame);
    const double allowed = tolerance * frame.scale - FLOAT_NOISE;
    double error = optimise(&frame, enough * frame.scale, allowed);
    if (error <= allowed && last - first > MOST_PROBES + 1)
        error = check_all(&frame, allowed);
    span.error = (error + FLOAT_NOISE) * length;
    span.handles[0] = frame.handles[0] * length;
    span.handles[1] = frame.handles[1] * length;
    return span;
}

/* The middle of one step, along which a cubic with the end tangents is the curve. */
static Sample halfway(const Sample *a, const Sample *b) {
    const double length = b->along - a->along;
    const Point both = point_add(a->tangent, b->tangent);
    const double handle = step_handle(a, b, length);
    return (Sample){.at = point_step(point_mix(a->at, b->at, 0.5),
                                     point_sub(a->tangent, b->tangent), 0.375 * handle),
                    .tangent = point_unit(point_step(point_sub(b->at, a->at), both, -handle / 2)),
                    .along = a->along + length / 2};
}

Span cubic_fit(const Sample *first, const Sample *last, double tolerance) {
    const ptrdiff_t steps = last - first;
    if (steps < 2 || steps > FEW_STEPS)
        return fit(first, last, tolerance / 3, tolerance);
    /* Two handles can match one or two samples perfectly and stray between them. */
    Sample finer[2 * FEW_STEPS + 1];
    for (ptrdiff_t i = 0; i < steps; i++) {
        finer[2 * i] = first[i];
        finer[2 * i + 1] = halfway(first + i, first + i + 1);
    }
    finer[2 * steps] = *last;
    Span span = fit(finer, finer + 2 * steps, tolerance / 3, tolerance);
    span.first = first;
    span.last = last;
    return span;
}

Span cubic_fit_closest(const Sample *first, const Sample *last) {
    return fit(first, last, 0, INFINITY);
}

bool cubic_write(const Span *span, Segments *segments) {
    const Sample *first = span->first;
    const Sample *last = span->last;
    const Point chord = point_sub(last->at, first->at);
    const double slant =
        fabs(point_cross(first->tangent, chord)) + fabs(point_cross(last->tangent, chord));
    if (slant <= 1e-9 * point_length(chord) && point_dot(first->tangent, chord) > 0)
        return ARRAY_PUSH(segments, segment_line(first->at, last->at, last->origin));
    return ARRAY_PUSH(segments, (Segment){point_step(first->at, first->tangent, span->handles[0]),
                                          point_step(last->at, last->tangent, -span->handles[1]),
                                          last->at, last->origin, SEGMENT_CUBIC, false});
}
