#include "engine/fit/symmetry.h"

#include "engine/fit/cubics.h"

#include <string.h>

enum { MOST_SPANS = 12 };

/* A cubic's error depends far more on its turn than on its length. */
#define TURN_SHARE 0.7

/* The sample that is as far from the end as `s` is from the start. */
static const Sample *opposite(const Ledger *ledger, const Sample *first, const Sample *last,
                              const Sample *s) {
    const double along =
        ledger_along(ledger, first) + ledger_along(ledger, last) - ledger_along(ledger, s);
    const Sample *other = last;
    while (other > first &&
           ledger_along(ledger, other - 1) + ledger_along(ledger, other) > 2 * along)
        other--;
    return other;
}

static bool is_symmetric(const Ledger *ledger, const Sample *first, const Sample *last,
                         double tolerance) {
    const Point axis = point_unit(point_sub(last->at, first->at));
    const Point middle = point_mix(first->at, last->at, 0.5);
    for (int i = 0; i < 3 && !point_is_zero(axis); i++) {
        const Sample *a = first + (last - first) * i / 5;
        const Sample *b = opposite(ledger, first, last, a);
        const Point p = point_along(point_sub(a->at, middle), axis);
        const Point q = point_along(point_sub(b->at, middle), axis);
        if (point_distance(p, (Point){-q.x, q.y}) >
                2 * tolerance + fabs(ledger_along(ledger, first) + ledger_along(ledger, last) -
                                     ledger_along(ledger, a) - ledger_along(ledger, b)) ||
            (i == 0 && fabs(point_cross(axis, point_add(a->tangent, b->tangent))) > 0.02))
            return false;
    }
    return !point_is_zero(axis);
}

static double step_turn(const Sample *s) {
    return fabs(point_cross(s->tangent, s[1].tangent));
}

bool spans_make_symmetric(const Ledger *ledger, const Sample *first, const Sample *last, Aim aim,
                          Span *spans, size_t count) {
    if (count < 2 || count > MOST_SPANS || !is_symmetric(ledger, first, last, aim.tolerance))
        return false;
    double turn = 1e-9;
    for (const Sample *s = first; s < last; s++)
        turn += step_turn(s);
    const Sample *nodes[MOST_SPANS + 1];
    const Sample *s = first;
    double share = 0;
    for (size_t i = 0; 2 * i <= count; i++) {
        for (; s < last; s++) {
            const double step = TURN_SHARE * step_turn(s) / turn +
                                (1 - TURN_SHARE) * ledger_length(ledger, s, s + 1) /
                                    ledger_length(ledger, first, last);
            if (share + step / 2 > (double)i / (double)count)
                break;
            share += step;
        }
        nodes[count - i] = opposite(ledger, first, last, s);
        nodes[i] = s;
    }
    Span even[MOST_SPANS];
    for (size_t i = 0; i < count; i++) {
        if (nodes[i] >= nodes[i + 1])
            return false;
        even[i] = KERNEL(cubic_fit)(ledger, nodes[i], nodes[i + 1], aim);
        if (even[i].error > aim.tolerance)
            return false;
    }
    memcpy(spans, even, count * sizeof *even);
    return true;
}
