#include "engine/verdict/pixels.h"

/* How far rounding may move the end of an edge, in steps. */
#define BLUR 0.12
/* Longer edges could be any number of steps, since the step is known only so well. */
#define COUNTABLE 5.0

enum { FEWEST_ROWS = 24 };

/* Whether the vector is along the axes or their diagonals, to within `blur`. */
static bool is_octilinear(Point v, double blur) {
    const double low = lesser(fabs(v.x), fabs(v.y));
    return lesser(low, greater(fabs(v.x), fabs(v.y)) - low) <= blur;
}

/* Zero if some vertices turn by other than a multiple of 45 degrees. */
static Point shortest_edge(const Polylines *lines) {
    Point shortest = {0, 0};
    double least = INFINITY;
    size_t fitting = 0;
    size_t others = 0;
    for (const Polyline *line = lines->at; line < lines->at + lines->count; line++) {
        for (size_t i = 0; i < polyline_edges(line); i++) {
            const Point edge = polyline_edge(line, i);
            const Point turn = point_along(edge, polyline_edge(line, i - (i > 0)));
            const bool turns = fabs(turn.y) > 1e-3 * turn.x;
            const bool fits = is_octilinear(turn, BLUR * point_length(turn));
            fitting += fits && fabs(turn.y) > 0.5 * turn.x;
            others += turns && !fits;
            if (others > 1 + fitting / 16)
                return (Point){0, 0};
            shortest = point_dot(edge, edge) < least ? edge : shortest;
            least = point_dot(shortest, shortest);
        }
    }
    return fitting > 0 ? shortest : (Point){0, 0};
}

/* Marching squares cuts each corner by one step. Longer cuts between long sides, with no stair
 * anywhere, are a polygon's own chamfers. */
static bool has_only_chamfers(const Polylines *lines, Point step) {
    bool long_cut = false;
    bool long_side = false;
    for (const Polyline *line = lines->at; line < lines->at + lines->count; line++) {
        double last = 0;
        double cut = 0;
        for (size_t i = 0; i < polyline_edges(line); i++) {
            const Point edge = polyline_edge(line, i);
            const Point v = point_along(edge, step);
            const double turn = point_turn(polyline_edge(line, i - (i > 0)), edge);
            const bool turns = fabs(turn) > PI / 8;
            if (turns && turn * last < 0)
                return false;
            last = turns ? turn : last;
            const bool diagonal = lesser(fabs(v.x), fabs(v.y)) < point_length(v) / 2;
            cut = (turns ? 0 : cut) + (diagonal ? point_length(edge) : 0);
            long_side = long_side || point_length(edge) > COUNTABLE * point_length(step);
            long_cut = long_cut || cut > 1.5 * point_length(step);
        }
    }
    return long_cut && long_side;
}

/* Mitred points without any stairs are an ornament that was drawn on a grid. */
static bool has_only_mitres(const Polylines *lines, Point step) {
    bool mitred = false;
    for (const Polyline *line = lines->at; line < lines->at + lines->count; line++) {
        for (size_t i = 0; i + (line->closed ? 0 : 2) < polyline_edges(line); i++) {
            const Point edge = polyline_edge(line, i + 1);
            const double turn = point_turn(polyline_edge(line, i), edge);
            const double next = point_turn(edge, polyline_edge(line, i + 2));
            if (turn * next < -BLUR && point_length(edge) < 1.5 * point_length(step))
                return false;
            mitred |= fabs(turn) > PI / 2 + 3 * BLUR;
        }
    }
    return mitred;
}

static long common_divisor(long a, long b) {
    return b == 0 ? labs(a) : common_divisor(b, a % b);
}

/* How many steps apart the straight rows of edges all are, along both axes of the lattice. */
static long coarser_steps(const Polylines *lines, Point step) {
    const Point axis = point_scale(step, 1 / point_dot(step, step));
    Point first = {NAN, NAN};
    long divisor = 0;
    int rows = 0;
    for (const Polyline *line = lines->at; divisor != 1 && line < lines->at + lines->count;
         line++) {
        for (size_t i = 0; i + 2 < line->count; i++) {
            const Point at =
                point_along(point_sub(polyline_point(line, i), lines->at->vertices->at), axis);
            const Point way =
                point_along(point_sub(polyline_point(line, i + 2), polyline_point(line, i)), axis);
            const bool upright = fabs(way.x) < 0.25;
            if (upright == (fabs(way.y) < 0.25) || !(fabs(at.x) + fabs(at.y) < 1e9))
                continue;
            double *origin = upright ? &first.x : &first.y;
            const double place = upright ? at.x : at.y;
            *origin = isnan(*origin) ? place : *origin;
            divisor = common_divisor(divisor, lrint(place - *origin));
            rows++;
        }
    }
    return rows >= FEWEST_ROWS && divisor > 1 ? divisor : 1;
}

Pixels pixels_find(const Polylines *lines) {
    const Point shortest = shortest_edge(lines);
    if (point_is_zero(shortest))
        return (Pixels){0};
    Point sum = {0, 0};
    double steps = 0;
    size_t units = 0;
    size_t others = 0;
    for (const Polyline *line = lines->at; line < lines->at + lines->count; line++) {
        for (size_t i = 0; i < polyline_edges(line); i++) {
            const Point edge = polyline_edge(line, i);
            const Point v =
                point_scale(point_along(edge, shortest), 1 / point_dot(shortest, shortest));
            const Point whole = {rint(v.x), rint(v.y)};
            const double length = point_length(v);
            const bool countable = length < COUNTABLE;
            const bool fits = is_octilinear(v, BLUR + 0.03 * length) &&
                              (!countable || point_distance(v, whole) < BLUR * (1 + length / 2));
            others += !fits;
            units += fits && length < 1.5;
            sum = fits && countable ? point_add(sum, point_along(edge, whole)) : sum;
            steps += fits && countable ? point_dot(whole, whole) : 0;
        }
    }
    if (others > units / 30 || units < 2)
        return (Pixels){0};
    const Point step = point_scale(sum, 1 / steps);
    /* Marching squares joins the middles of the pixels' sides, so its step is half a diagonal. */
    const bool diagonal = fabs(fabs(step.x) - fabs(step.y)) < BLUR * point_length(step);
    if ((diagonal && has_only_chamfers(lines, step)) || has_only_mitres(lines, step))
        return (Pixels){0};
    return (Pixels){
        point_length(step) * (diagonal ? sqrt(2) : 1), step, units,
        (double)coarser_steps(lines, diagonal ? point_times(step, (Point){1, 1}) : step)};
}
