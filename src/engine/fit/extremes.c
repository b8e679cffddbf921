#include "engine/fit/extremes.h"

#include <string.h>

/* A sample whose tangent is this near an axis, in radians, is the extreme. */
#define LEVEL 0.004
/* An extreme this near a node that is needed anyway, in turn, gets no node of its own. */
#define NEAR_NODE 0.06

static double across(const Sample *sample, int axis) {
    return axis == 0 ? sample->tangent.y : sample->tangent.x;
}

static void make_level(Sample *sample, int axis) {
    sample->tangent = axis == 0 ? (Point){copysign(1, sample->tangent.x), 0}
                                : (Point){0, copysign(1, sample->tangent.y)};
    sample->stop = STOP_NEEDED;
}

/* Where the tangent passes the axis between two samples, along the cubic that joins them. */
static Sample extreme_between(const Sample *from, const Sample *to, int axis) {
    const Cubic cubic = step_cubic(from, to);
    /* Across the axis its velocity is a t^2 + 2 b t + c, which changes sign once. */
    const Point side = {axis, !axis};
    const double c = point_dot(point_sub(cubic.out, cubic.from), side);
    const double b = point_dot(point_sub(cubic.in, cubic.out), side) - c;
    const double a = point_dot(point_sub(cubic.to, cubic.in), side) - 2 * b - c;
    const double t = clamp(c / (copysign(sqrt(b * b - a * c), c) - b), 0, 1);
    Sample sample = {.at = cubic_at(&cubic, t),
                     .tangent = cubic_velocity(&cubic, t),
                     .origin = {from->origin.vertex, false}};
    make_level(&sample, axis);
    return sample;
}

/* Whether the curve turns clearly away from the axis, going `way` from `s`, before it has to end.
 */
static bool leaves_axis(const Samples *samples, const Sample *s, ptrdiff_t way, int axis,
                        bool loop) {
    for (; fabs(across(s, axis)) < NEAR_NODE; s += way) {
        if (s == (way > 0 ? &ARRAY_LAST(samples) : samples->items))
            return loop;
        if (s->stop == STOP_NEEDED)
            return false;
    }
    return true;
}

/* Copies the samples, with a needed stop at each extreme. */
static void mark_extremes(const Samples *samples, bool loop, Samples *marked) {
    marked->count = 0;
    for (const Sample *s = samples->items; s <= &ARRAY_LAST(samples); s++) {
        Sample own = *s;
        const bool at_seam = loop && (s == samples->items || s == &ARRAY_LAST(samples));
        own.stop = at_seam ? STOP_GOOD : s->stop;
        for (int axis = 0; at_seam && axis < 2; axis++)
            if (fabs(across(s, axis)) <= LEVEL)
                make_level(&own, axis);
        for (int axis = 0; s > samples->items && axis < 2; axis++) {
            if ((across(s - 1, axis) > 0) == (across(s, axis) > 0) ||
                !leaves_axis(samples, s - 1, -1, axis, loop) ||
                !leaves_axis(samples, s, 1, axis, loop))
                continue;
            if (lesser(fabs(across(s, axis)), fabs(across(s - 1, axis))) > LEVEL)
                marked->items[marked->count++] = extreme_between(s - 1, s, axis);
            else
                make_level(fabs(across(s, axis)) < fabs(across(s - 1, axis)) ? &own
                                                                             : &ARRAY_LAST(marked),
                           axis);
            break;
        }
        marked->items[marked->count++] = own;
    }
}

static size_t count_needed(const Samples *samples) {
    size_t count = 0;
    for (size_t i = 0; i + 1 < samples->count; i++)
        count += samples->items[i].stop == STOP_NEEDED;
    return count;
}

/* Makes a loop begin at its first needed stop. There must be room for twice its samples. */
static void restart(Samples *loop, uint32_t lap) {
    Sample *s = loop->items;
    const size_t last = loop->count - 1;
    if (s[0].stop == STOP_NEEDED || s[last].stop == STOP_NEEDED) {
        s[0].tangent = s[last].tangent = s[s[0].stop == STOP_NEEDED ? 0 : last].tangent;
        return;
    }
    size_t first = 0;
    while (s[first].stop != STOP_NEEDED)
        first++;
    for (size_t i = 1; i <= first; i++) {
        s[last + i] = s[i];
        s[last + i].origin.vertex += lap;
    }
    memmove(s, s + first, loop->count * sizeof *s);
}

bool fit_at_extremes(Fitter *fitter, Samples *samples, uint32_t lap, Segments *segments) {
    const size_t before = segments->count;
    Samples *marked = &fitter->marked;
    if (!fit_samples(fitter, samples, segments))
        return false;
    const size_t plain = segments->count - before;
    if (plain < 2 || fitter->mode != FIT_CUBICS)
        return true;
    if (!ARRAY_RESERVE(marked, 4 * samples->count))
        return false;
    mark_extremes(samples, lap > 0, marked);
    const size_t needed = count_needed(marked);
    if (needed > plain || needed == (lap > 0 ? 0 : count_needed(samples)))
        return true;
    if (lap > 0)
        restart(marked, lap);
    const Sample *start = marked->items;
    if (!ARRAY_PUSH(segments, segment_line(start->at, start->at, start->origin)) ||
        !fit_samples(fitter, marked, segments))
        return false;
    const Segment *other = segments->items + before + plain;
    const size_t count = segments->count - before - plain - 1;
    if (count <= plain && lap > 0)
        segments->items[0] = *other;
    if (count <= plain)
        memmove(segments->items + before, other + 1, count * sizeof *other);
    segments->count = before + size_min(count, plain);
    return true;
}
