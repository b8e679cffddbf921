#include "engine/fit/mirrored.h"

#include "engine/fit/cubics.h"
#include "engine/fit/extremes.h"
#include "engine/geom/affine.h"

#include <string.h>

/* A loop crosses each of two axes twice. */
enum { MOST_CUTS = 4 };

static Sample *nearest_sample(const Samples *samples, Point p) {
    Sample *nearest = samples->items;
    for (Sample *s = samples->items; s <= &ARRAY_LAST(samples); s++)
        if (point_distance_squared(s->at, p) < point_distance_squared(nearest->at, p))
            nearest = s;
    return nearest;
}

static Point image_of(const Mirror *mirror, Point p) {
    const Affine map = affine_mirror(mirror->pivot, mirror->axis);
    return affine_point(&map, p);
}

static bool are_images(const Fitter *fitter, Point a, Point b) {
    for (int i = 0; i < fitter->mirrors.count; i++)
        if (point_distance(image_of(&fitter->mirrors.of[i], a), b) <= 2 * fitter->aim.tolerance)
            return true;
    return false;
}

static void mark_images(const Fitter *fitter, Point start, const Samples *samples) {
    Point image = start;
    for (int i = 0; i + 1 < 2 * fitter->mirrors.count; i++) {
        image = image_of(&fitter->mirrors.of[i % 2], image);
        Sample *nearest = nearest_sample(samples, image);
        if (point_distance(nearest->at, image) <= 2 * fitter->aim.tolerance)
            nearest->stop = STOP_NEEDED;
    }
}

/* The first stretch between needed stops that crosses an axis, and is too much for one cubic. */
static bool find_crossing(const Fitter *fitter, const Samples *samples, Span *stretch) {
    const Ledger *ledger = &fitter->ledger;
    const Sample *end = &ARRAY_LAST(samples);
    for (const Sample *first = samples->items, *last = first + 1; last <= end; last++) {
        if (last < end && last->stop != STOP_NEEDED)
            continue;
        *stretch = (Span){.first = first, .last = last};
        if (last > first + 1 && are_images(fitter, first->at, last->at) &&
            KERNEL(cubic_fit)(ledger, first, last, fitter->aim).error > fitter->aim.tolerance)
            return true;
        first = last;
    }
    return false;
}

/* There must be room for one more sample. */
static void cut_in_half(const Fitter *fitter, const Span *stretch, Samples *samples) {
    const Ledger *ledger = &fitter->ledger;
    const double half = ledger_length(ledger, stretch->first, stretch->last) / 2;
    Sample *after = samples->items + (stretch->first - samples->items) + 1;
    while (ledger_length(ledger, stretch->first, after) < half)
        after++;
    const double beyond = (ledger_length(ledger, stretch->first, after) - half) /
                          ledger_length(ledger, after - 1, after);
    if (!(fabs(beyond - 0.5) < 0.25)) {
        after[-(beyond > 0.5)].stop = STOP_NEEDED;
        return;
    }
    const Cubic cubic = step_cubic(after - 1, after);
    memmove(after + 1, after, (size_t)(samples->items + samples->count++ - after) * sizeof *after);
    *after = (Sample){cubic_at(&cubic, 1 - beyond),
                      point_unit(cubic_velocity(&cubic, 1 - beyond)),
                      {after[-1].origin.vertex, false},
                      STOP_NEEDED};
}

bool fit_mirrored(Fitter *fitter, Samples *samples, Segments *segments) {
    const bool is_loop = point_equal(samples->items->at, ARRAY_LAST(samples).at);
    mark_images(fitter, is_loop ? samples->items->at : fitter->start, samples);
    for (int cuts = 0; cuts < MOST_CUTS; cuts++) {
        Span stretch;
        if (!ARRAY_RESERVE(samples, samples->count + 1) ||
            !KERNEL(ledger_enter)(&fitter->ledger, samples))
            return false;
        if (!find_crossing(fitter, samples, &stretch))
            break;
        cut_in_half(fitter, &stretch, samples);
    }
    return mirrors_keep_extremes(&fitter->mirrors) ? fit_at_extremes(fitter, samples, 0, segments)
                                                   : fit_samples(fitter, samples, segments);
}
