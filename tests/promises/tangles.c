/* The exception to the promises about crossings: where the input is a tangle. */
#include "promises/check.h"

#include "fuzz/targets.h"

enum { NEAREST = 64, FEWEST_TANGLED = 8 };

typedef struct {
    const Edge *step;
    double distance, noise;
} Neighbour;

static int compare_distances(const void *a, const void *b) {
    const Neighbour *x = a;
    const Neighbour *y = b;
    return (x->distance > y->distance) - (x->distance < y->distance);
}

static bool lies_on(Neighbour a, Neighbour b) {
    return step_distance(b.step, point_mix(a.step->from, a.step->to, 0.5)) <
           lesser(lesser(a.noise, b.noise), point_length(step_vector(a.step)) / 4);
}

static bool steps_touch(Neighbour a, Neighbour b) {
    return a.step != b.step && (steps_cross(a.step, b.step) || lies_on(a, b) || lies_on(b, a));
}

static bool is_among_three(const Neighbour *near, size_t count, size_t own) {
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; j < i && steps_touch(near[own], near[i]); j++)
            if (steps_touch(near[own], near[j]) && steps_touch(near[i], near[j]))
                return true;
    return false;
}

bool is_in_tangle(const Changes *changes, Point where) {
    ARRAY_OF(Neighbour) near = {0};
    for (const Change *c = changes->items; c < changes->items + changes->count; c++)
        for (size_t i = 0; c->changed && i < c->given->steps.count; i++) {
            const Edge *step = &c->given->steps.items[i];
            REQUIRE(ARRAY_PUSH(&near, (Neighbour){step, step_distance(step, where), c->noise}));
        }
    ARRAY_SORT(&near, compare_distances);
    const size_t count = size_min(near.count, NEAREST);
    size_t tangled = 0;
    for (size_t i = 0; i < count; i++)
        tangled += is_among_three(near.items, count, i);
    ARRAY_FREE(&near);
    return tangled >= FEWEST_TANGLED;
}
