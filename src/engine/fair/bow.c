#include "engine/fair/bow.h"

/* A rule of three points is good to a millionth over this turn. */
#define TURN_PER_RULE 0.8

enum { MOST_RULES = 8 };

static double ramp_width(const Bow *bow) {
    return 1 - bow->hold[0] - bow->hold[1];
}

/* A blend reaches to where the other end's hold begins. This is the share of that which is left. */
static double blend_left(const Bow *bow, int end, double place) {
    return greater(1 - (end ? 1 - place : place) / (1 - bow->hold[!end]), 0);
}

double bow_curvature(const Bow *bow, double place) {
    const double along = place - bow->hold[0];
    const double ramp = along <= 0 ? 0 : along < ramp_width(bow) ? along / ramp_width(bow) : 1;
    double curvature = bow->curvature[0] + ramp * (bow->curvature[1] - bow->curvature[0]);
    for (int end = 0; end < 2; end++) {
        const double left = bow->blend[end] != 0 ? blend_left(bow, end, place) : 0;
        curvature += bow->blend[end] * left * left * left * (6 * left - 5);
    }
    return curvature;
}

/* The integral of a blend's wave, from where it has faded out. */
static double blend_turn(const Bow *bow, int end, double place) {
    const double left = blend_left(bow, end, place);
    return bow->blend[end] * (1 - bow->hold[!end]) * square(square(left)) * (1.2 * left - 1.25);
}

double bow_heading(const Bow *bow, double place) {
    const double along = place - bow->hold[0];
    const double width = ramp_width(bow);
    const double ramp = along <= 0      ? 0
                        : along < width ? square(along) / (2 * width)
                                        : along - width / 2;
    double turn = bow->curvature[0] * place + ramp * (bow->curvature[1] - bow->curvature[0]);
    if (bow->blend[0] != 0)
        turn += blend_turn(bow, 0, 0) - blend_turn(bow, 0, place);
    if (bow->blend[1] != 0)
        turn += blend_turn(bow, 1, place);
    return bow->length * turn - bow->angle[0];
}

/* By Gauss's rule, where the curvature has no kink. */
static Point smooth_step(const Bow *bow, double from, double to) {
    const double sharpest = greater(fabs(bow->curvature[0]), fabs(bow->curvature[1])) +
                            4 * (fabs(bow->blend[0]) + fabs(bow->blend[1]));
    const double turn = sharpest * bow->length * (to - from);
    const int rules =
        turn < MOST_RULES * TURN_PER_RULE ? 1 + (int)(turn / TURN_PER_RULE) : MOST_RULES;
    const double each = (to - from) / rules;
    Point sum = {0, 0};
    for (int rule = 0; rule < rules; rule++) {
        for (int side = -1; side <= 1; side++) {
            const double place = from + each * (rule + 0.5 + side * sqrt(0.15));
            sum = point_step(sum, point_from_angle(bow_heading(bow, place)), side ? 5 : 8);
        }
    }
    return point_scale(sum, bow->length * each / 18);
}

Point bow_step(const Bow *bow, double from, double to) {
    const double places[] = {from, clamp(bow->hold[0], from, to), clamp(1 - bow->hold[1], from, to),
                             to};
    Point sum = {0, 0};
    for (size_t i = 1; i < COUNT_OF(places); i++)
        if (places[i] > places[i - 1])
            sum = point_add(sum, smooth_step(bow, places[i - 1], places[i]));
    return sum;
}
