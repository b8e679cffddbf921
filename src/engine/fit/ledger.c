#include "engine/fit/ledger.h"

enum { WIDE_COLUMNS = 6, NARROW_COLUMNS = 5 };

static bool make_room(Ledger *ledger, size_t count) {
    if (count <= ledger->capacity)
        return true;
    const size_t capacity = size_max(count, 2 * ledger->capacity);
    const size_t rows = capacity + MOST_LANES + 1;
    double *wide = calloc(rows, WIDE_COLUMNS * sizeof(double) + NARROW_COLUMNS * sizeof(float));
    if (!wide)
        return false;
    float *narrow = (float *)(wide + WIDE_COLUMNS * rows);
    ledger_free(ledger);
    *ledger = (Ledger){.x = wide,
                       .y = wide + rows,
                       .along = wide + 2 * rows,
                       .area = wide + 3 * rows,
                       .moment_x = wide + 4 * rows,
                       .moment_y = wide + 5 * rows,
                       .tangent_x = narrow,
                       .tangent_y = narrow + rows,
                       .gap = narrow + 2 * rows,
                       .foot = narrow + 3 * rows,
                       .offset = narrow + 4 * rows,
                       .capacity = capacity};
    return true;
}

/* Enters each step by itself, at the sample where it ends. It sweeps a triangle, and the sliver
 * between its chord and the cubic with its tangents. */
static void enter_steps(const Ledger l, size_t count) {
    for (size_t i = 1; i < count; i += DOUBLES) {
        const DoublePoints from = double_points_load(l.x + i - 1, l.y + i - 1);
        const DoublePoints to = double_points_load(l.x + i, l.y + i);
        const DoublePoints chord = double_points_sub(to, from);
        const Doubles length = double_points_length(chord);
        const Doubles leave = length * double_points_cross(ledger_tangents(&l, i - 1), chord);
        const Doubles arrive = length * double_points_cross(chord, ledger_tangents(&l, i));
        const Doubles triangle = double_points_cross(from, chord) / 2;
        const Doubles sliver = (leave + arrive) * (1. / 12);
        const DoublePoints moment = double_points_add(
            double_points_scale(double_points_add(from, to), triangle * (1. / 3) + sliver / 2),
            double_points_scale(chord, (arrive - leave) * (1. / 120)));
        doubles_store(l.along + i, length);
        doubles_store(l.area + i, triangle + sliver);
        doubles_store(l.moment_x + i, moment.x);
        doubles_store(l.moment_y + i, moment.y);
    }
    l.along[count] = 0;
    for (size_t i = 0; i < count; i += LANES)
        lanes_store(l.gap + i, lanes_max(lanes_load_from(l.along + i, 0),
                                         lanes_load_from(l.along + i + 1, 0)));
}

static void accumulate(const Ledger l, size_t count) {
    double along = 0;
    Swept sum = {0};
    for (size_t i = 1; i < count; i++) {
        l.along[i] = along += l.along[i];
        l.area[i] = sum.area += l.area[i];
        l.moment_x[i] = sum.moment.x += l.moment_x[i];
        l.moment_y[i] = sum.moment.y += l.moment_y[i];
    }
}

bool KERNEL_BODY(ledger_enter)(Ledger *ledger, const Samples *samples) {
    if (!make_room(ledger, samples->count))
        return false;
    const Sample *s = ledger->samples = samples->items;
    const Point origin = s->at;
    const Ledger l = *ledger;
    for (size_t i = 0; i < samples->count; i++) {
        l.x[i] = s[i].at.x - origin.x;
        l.y[i] = s[i].at.y - origin.y;
        l.tangent_x[i] = (float)s[i].tangent.x;
        l.tangent_y[i] = (float)s[i].tangent.y;
    }
    enter_steps(l, samples->count);
    accumulate(l, samples->count);
    return true;
}
