#include "engine/subdivide/chart.h"

/* With fewer points, the top of an area is as likely a roof or a trapezium. */
enum { FEWEST_IN_AREA = 4, FEWEST_IF_SYMMETRIC = 5, FEWEST_IF_MIRRORED = 7 };

/* Some knots in a row, and how they advance along an axis. */
typedef struct {
    const Knots *knots;
    Point axis;
    double noise;
    ptrdiff_t first, edges;
} ChartSide;

/* Of one of its knots: how far along the axis, and the value there. */
static Point datum(const ChartSide *side, ptrdiff_t index) {
    return point_along(knots_wrapped(side->knots, side->first + index)->at, side->axis);
}

static double step_of(const ChartSide *side, ptrdiff_t edge) {
    const double step = datum(side, edge + 1).x - datum(side, edge).x;
    return fabs(step) > chart_resolution(side->noise) ? step : 0;
}

/* Months differ by a tenth. */
static bool is_even(const ChartSide *side) {
    const double usual = (datum(side, side->edges).x - datum(side, 0).x) / (double)side->edges;
    for (ptrdiff_t i = 0; i < side->edges; i++)
        if (fabs(step_of(side, i) - usual) > 0.1 * fabs(usual) + 2 * side->noise)
            return false;
    return true;
}

static bool is_level(const ChartSide *side) {
    for (ptrdiff_t i = 1; i <= side->edges; i++)
        if (fabs(datum(side, i).y - datum(side, 0).y) > chart_resolution(side->noise))
            return false;
    return true;
}

static bool is_symmetric(const ChartSide *side) {
    const double both = datum(side, 0).x + datum(side, side->edges).x;
    for (ptrdiff_t i = 0; i <= side->edges / 2; i++) {
        const Point a = datum(side, i);
        const Point b = datum(side, side->edges - i);
        if (fabs(a.x + b.x - both) > 2 * side->noise || fabs(a.y - b.y) > 2 * side->noise)
            return false;
    }
    return true;
}

/* Designed shapes are symmetric, and data seldom are. */
static bool looks_like_data(const ChartSide *side) {
    return !is_symmetric(side) || (side->edges + 1 >= FEWEST_IF_SYMMETRIC && is_even(side));
}

/* A few jumps are allowed, but not the many of a step chart. */
static bool is_line(const ChartSide *whole) {
    ptrdiff_t jumps = 0;
    const double way = datum(whole, whole->edges).x - datum(whole, 0).x;
    for (ptrdiff_t i = 0; i < whole->edges; i++) {
        if (step_of(whole, i) * way < 0)
            return false;
        jumps += step_of(whole, i) == 0;
    }
    /* Three points may be an arrowhead or a tick. */
    return 5 * jumps < whole->edges &&
           (whole->edges > 2 || (whole->edges == 2 && is_even(whole) && !is_symmetric(whole)));
}

/* From the next edge that advances, for as long as the edges go that way. */
static ChartSide side_from(const ChartSide *whole, ptrdiff_t first) {
    ChartSide side = *whole;
    side.first = first;
    while (side.first < first + whole->edges && step_of(&side, 0) == 0)
        side.first++;
    side.edges = 1;
    for (ptrdiff_t i = 1; i < whole->edges && step_of(&side, i) * step_of(&side, 0) >= 0; i++)
        side.edges = step_of(&side, i) != 0 ? i + 1 : side.edges;
    return side;
}

/* The two sides of a band have their points at the same places along the axis. If they mirror each
 * other too, it takes even steps to tell data from a design. */
static bool is_band(const ChartSide *a, const ChartSide *b) {
    const double both = datum(a, 0).y + datum(b, b->edges).y;
    const double same = 2 * a->noise + 1e-3 * fabs(datum(a, a->edges).x - datum(a, 0).x);
    bool mirrored = true;
    for (ptrdiff_t i = 0; a->edges == b->edges && i <= a->edges; i++) {
        if (fabs(datum(a, i).x - datum(b, b->edges - i).x) > 2 * a->noise)
            return false;
        mirrored = mirrored && fabs(datum(a, i).y + datum(b, b->edges - i).y - both) <= same;
    }
    return a->edges == b->edges &&
           (!mirrored || (a->edges + 1 >= FEWEST_IF_MIRRORED && is_even(a)));
}

/* An area has two upright sides, or else no one step stands out, as the radius of a wedge does. */
static bool stands_on(const ChartSide *top, const ChartSide *base) {
    double longest = 0;
    for (ptrdiff_t i = 0; i < top->edges; i++)
        longest = greater(longest, fabs(step_of(top, i)));
    const ptrdiff_t sides = knots_edges(top->knots) - top->edges - base->edges;
    return is_level(base) &&
           (sides >= 2 || longest < lesser(2.0 / 3, 8.0 / (double)top->edges) *
                                        fabs(datum(top, top->edges).x - datum(top, 0).x));
}

static bool is_area(const ChartSide *whole) {
    const ChartSide partial = side_from(whole, 0);
    const ChartSide one = side_from(whole, partial.first + partial.edges);
    const ChartSide other = side_from(whole, one.first + one.edges);
    const ChartSide again = side_from(whole, other.first + other.edges);
    const ChartSide *top = is_level(&one) ? &other : &one;
    const ChartSide *base = top == &one ? &other : &one;
    return again.first == one.first + whole->edges && top->edges + 1 >= FEWEST_IN_AREA &&
           is_line(top) && looks_like_data(top) && (stands_on(top, base) || is_band(top, base));
}

Point chart_axis(const Knots *knots, double noise) {
    const ChartSide sides[2] = {{knots, {1, 0}, noise, 0, knots_edges(knots)},
                                {knots, {0, 1}, noise, 0, knots_edges(knots)}};
    bool fits[2];
    for (int i = 0; i < 2; i++)
        fits[i] = knots->closed ? is_area(&sides[i]) : is_line(&sides[i]);
    if (fits[1] && (!fits[0] || (is_even(&sides[1]) && !is_even(&sides[0]))))
        return sides[1].axis;
    return fits[0] ? sides[0].axis : (Point){0, 0};
}
