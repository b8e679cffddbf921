#include "subdivide/scheme.h"

size_t rule_reach(Rule rule) {
    return rule_is_lane_riesenfeld(rule) ? rule.degree / 2 + 1 : 3;
}

/* M4Pt. Beyond each end stands a ghost pair: the neighbour, mirrored along the end edge's arc. */
static size_t four_point_step(const Pair *in, size_t count, Pair *out) {
    const size_t last = count - 1;
    const Pair ghost = circle_mirror(in[last], in[last - 1]);
    Pair left = circle_beyond(circle_mirror(in[0], in[1]), in[0]).after;
    Pair next_left = circle_beyond(in[0], in[1]).after;
    for (size_t i = 0; i < last; i++) {
        const Beyond next = circle_beyond(in[i + 1], i + 1 < last ? in[i + 2] : ghost);
        out[2 * i] = in[i];
        out[2 * i + 1] = circle_middle(left, next.before);
        left = next_left;
        next_left = next.after;
    }
    out[2 * last] = in[last];
    return 2 * count - 1;
}

/* MLR's first step. An end of a staggered run is already the middle of a ghost edge. */
static size_t insert_middles(const Pair *in, size_t count, bool staggered, Pair *out) {
    size_t made = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        out[made++] = in[i];
        if (!staggered || (i > 0 && i + 2 < count))
            out[made++] = circle_middle(in[i], in[i + 1]);
    }
    out[made++] = in[count - 1];
    return made;
}

/* One of MLR's smoothing steps, which turns a plain run into a staggered one and back. */
static size_t smooth(const Pair *in, size_t count, bool staggered, Pair *out) {
    const size_t skip = staggered ? 1 : 0;
    size_t made = 0;
    out[made++] = in[0];
    for (size_t i = skip; i + 1 + skip < count; i++)
        out[made++] = circle_middle(in[i], in[i + 1]);
    out[made++] = in[count - 1];
    return made;
}

static void swap_in(Refinement *run, size_t count) {
    const Pairs old = run->pairs;
    run->pairs = run->spare;
    run->pairs.count = count;
    run->spare = old;
}

bool refinement_step(Refinement *run, Rule rule) {
    const size_t room = 2 * run->pairs.count + 1;
    if (!ARRAY_RESERVE(&run->pairs, room) || !ARRAY_RESERVE(&run->spare, room))
        return false;
    if (!rule_is_lane_riesenfeld(rule)) {
        swap_in(run, four_point_step(run->pairs.items, run->pairs.count, run->spare.items));
        return true;
    }
    swap_in(run,
            insert_middles(run->pairs.items, run->pairs.count, run->staggered, run->spare.items));
    run->staggered = false;
    for (unsigned round = 1; round < rule.degree; round++) {
        swap_in(run, smooth(run->pairs.items, run->pairs.count, run->staggered, run->spare.items));
        run->staggered = !run->staggered;
    }
    return true;
}

void refinement_free(Refinement *run) {
    ARRAY_FREE(&run->pairs);
    ARRAY_FREE(&run->spare);
}
