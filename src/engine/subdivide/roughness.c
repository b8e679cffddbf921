#include "engine/subdivide/roughness.h"

/* A cubic between two samples is off by about a tenth of the change in their heights. */
#define HEIGHT_CHANGE 6.0
/* The tangent of the turn from which a point is sharp. */
#define SHARP 0.3

typedef struct {
    double *height; /* beside the chord between its neighbours; no number if it is too sharp */
    double *doubt;  /* the part of it that a circle cannot be trusted for, as its steps differ */
} Heights;

static void measure_bulges(const Pairs pairs, size_t first, size_t last, double accuracy,
                           Heights bulges) {
    for (ptrdiff_t i = (ptrdiff_t)first; i <= (ptrdiff_t)last; i += DOUBLES) {
        const DoublePoints own = pairs_points(&pairs, i);
        const DoublePoints in = double_points_sub(own, pairs_points(&pairs, i - 1));
        const DoublePoints out = double_points_sub(pairs_points(&pairs, i + 1), own);
        const Doubles area = double_points_cross(in, out);
        const Doubles onward = double_points_dot(in, out);
        const Doubles both = double_points_dot(in, in) + double_points_dot(out, out);
        const DoublesMask gentle = doubles_abs(area) < SHARP * onward;
        const Doubles share =
            doubles_where(gentle, area / (doubles_sqrt(both + 2 * onward) * both));
        const Doubles unknown =
            doubles_where(~gentle & (both > square(4 * accuracy)), doubles_of(NAN));
        doubles_store(bulges.height + i, share * both + unknown);
        doubles_store(bulges.doubt + i, doubles_abs(share * (double_points_dot(in, in) -
                                                             double_points_dot(out, out))));
    }
}

bool KERNEL_BODY(roughness_find)(Refinement *run, size_t first, size_t count, size_t last,
                                 Rule rule, double accuracy) {
    if (!ARRAY_RESERVE(&run->rough, count / 64 + 1))
        return false;
    const Heights bulges = {run->spare.x, run->spare.y};
    measure_bulges(run->pairs, first, first + count, accuracy, bulges);
    /* An end has no bulge, so the step there is refined until it is flat. */
    bulges.height[0] = bulges.doubt[0] = 0;
    if (last + 1 == run->pairs.count)
        bulges.height[first + count] = bulges.doubt[first + count] = 0;
    const double softness = rule_interpolates(rule) ? 1 : (rule.degree + 1) / 4.0;
    /* MLR's points are still a third of `softness` times their height away from the limit. */
    const double low = rule_interpolates(rule) ? 0 : 3 * accuracy / softness;
    const double change = rule_gives_limits(rule) ? HEIGHT_CHANGE * accuracy / square(softness) : 0;
    uint64_t word = 0;
    for (size_t step = 0; step < count; step += DOUBLES) {
        const Doubles own = doubles_load(bulges.height + first + step);
        const Doubles next = doubles_load(bulges.height + first + step + 1);
        const Doubles doubt = doubles_load(bulges.doubt + first + step) +
                              doubles_load(bulges.doubt + first + step + 1);
        const DoublesMask smooth = (doubles_abs(next - own) + doubt <= change) |
                                   ((doubles_abs(own) <= low) & (doubles_abs(next) <= low));
        word = (step % 64 > 0 ? word : 0) | (uint64_t)doubles_bits(~smooth) << step % 64;
        run->rough.items[step / 64] = word;
    }
    return true;
}
