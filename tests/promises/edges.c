/* The promises that compare a curve with the edges that it lies over. */
#include "promises/check.h"

#include "fuzz/targets.h"

/* The cosine of a heading that is square to its edge, but for rounding. */
#define SQUARE (-0.02)
#define CLEAR_CORNER (5 * DEGREE)

enum { PROBES_PER_LINE = 8, STEPS_AROUND = 2 };

static bool is_straight(const Walk *walk, ptrdiff_t first, ptrdiff_t last, double noise) {
    const Edge chord = {walk_step(walk, first)->from, walk_step(walk, last)->to};
    for (ptrdiff_t i = first; i < last; i++)
        if (step_distance(&chord, walk_step(walk, i)->to) > noise)
            return false;
    return point_dot(step_vector(walk_step(walk, first)), step_vector(&chord)) > 0;
}

/* The longest straight row of edges that has this one in it. */
static Point row_through(const Walk *walk, ptrdiff_t edge, double noise) {
    const ptrdiff_t count = (ptrdiff_t)walk->steps.count;
    Point longest = step_vector(walk_step(walk, edge));
    for (ptrdiff_t first = edge; edge - first < count - 1 && walk_step(walk, first) &&
                                 is_straight(walk, first, edge, 2 * noise);
         first--) {
        for (ptrdiff_t last = edge; last - first < count - 1 && walk_step(walk, last) &&
                                    is_straight(walk, first, last, 2 * noise);
             last++) {
            const Point row = point_sub(walk_step(walk, last)->to, walk_step(walk, first)->from);
            longest = point_length(row) > point_length(longest) ? row : longest;
        }
    }
    return longest;
}

typedef struct {
    const Walk *given;
    Points rows;    /* for each edge; zero until it is needed */
    Points corners; /* of the result, where the input has no vertex */
    double noise, slack;
} Bands;

typedef enum { FIT_FAR, FIT_BACKWARD, FIT_OVER } Fit;

static Fit fit_to_row(const Bands *bands, Point row, double distance, Point heading) {
    const double length = point_length(row);
    if (distance > length / 4 + bands->slack)
        return FIT_FAR;
    return length < 2 * bands->slack || point_dot(row, heading) >= SQUARE * length ? FIT_OVER
                                                                                   : FIT_BACKWARD;
}

static Fit best_fit(Bands *bands, Point at, Point heading, double allowance) {
    const Walk *given = bands->given;
    Fit best = FIT_FAR;
    for (int in_rows = 0; in_rows < 2; in_rows++) { /* which take long to find */
        for (size_t i = 0; best < FIT_OVER && i < given->steps.count; i++) {
            const Edge *edge = &given->steps.items[i];
            if (in_rows && point_is_zero(bands->rows.items[i]))
                bands->rows.items[i] = row_through(given, (ptrdiff_t)i, bands->noise);
            const Fit own = fit_to_row(bands, in_rows ? bands->rows.items[i] : step_vector(edge),
                                       step_distance(edge, at) - allowance, heading);
            const Fit fit = own == FIT_BACKWARD && given->facts.items[i].curved ? FIT_OVER : own;
            best = fit > best ? fit : best;
        }
    }
    return best;
}

typedef struct {
    double distance, to_vertex;
    double step; /* the longest edge there */
    bool curved; /* the input was a curve there already */
} Surroundings;

static Surroundings surroundings_of(const Walk *given, Point p) {
    Surroundings found = {INFINITY, INFINITY, 0, false};
    ptrdiff_t nearest = 0;
    for (const Edge *edge = given->steps.items; edge < given->steps.items + given->steps.count;
         edge++) {
        nearest = step_distance(edge, p) < found.distance ? edge - given->steps.items : nearest;
        found.distance = lesser(found.distance, step_distance(edge, p));
        found.to_vertex = lesser(
            found.to_vertex, lesser(point_distance(edge->from, p), point_distance(edge->to, p)));
    }
    for (ptrdiff_t i = nearest - STEPS_AROUND; i <= nearest + STEPS_AROUND; i++)
        if (walk_step(given, i))
            found.step = greater(found.step, point_length(step_vector(walk_step(given, i))));
    found.curved = given->facts.items[nearest].curved;
    return found;
}

static void tally_corners(Bands *bands, const Walk *result, Tally *tally) {
    for (size_t i = 0; i < result->steps.count; i++) {
        const Point at = result->steps.items[i].from;
        if (walk_kink(result, i) < CLEAR_CORNER)
            continue;
        const Surroundings near = surroundings_of(bands->given, at);
        if (near.to_vertex <= bands->slack || near.curved)
            continue;
        tally_note(tally, PROMISE_CORNER_NEAR, near.distance <= near.step + bands->slack);
        /* Lines have a kink at every node, which is no corner. */
        if (walk_kink(result, i) > 4 * CLEAR_CORNER)
            REQUIRE(ARRAY_PUSH(&bands->corners, at));
    }
}

/* Within a step of a corner between vertices, that promise takes the place of the quarter. */
static double allowance_at(const Bands *bands, Point p) {
    double allowance = 0;
    for (size_t i = 0; i < bands->corners.count; i++) {
        const double step = surroundings_of(bands->given, bands->corners.items[i]).step;
        allowance = point_distance(p, bands->corners.items[i]) < step ? greater(allowance, step)
                                                                      : allowance;
    }
    return allowance;
}

static void tally_walk(Bands *bands, const Walk *result, Tally *tally) {
    Fit worst = FIT_OVER;
    tally_corners(bands, result, tally);
    for (size_t i = 0; i < result->steps.count && worst == FIT_OVER; i++) {
        const Edge *step = &result->steps.items[i];
        const int probes = result->facts.items[i].curved ? 1 : PROBES_PER_LINE;
        const Point heading = point_unit(step_vector(step));
        for (int p = 0; p < probes && worst == FIT_OVER; p++) {
            const Point at = point_mix(step->from, step->to, (p + 0.5) / probes);
            if (best_fit(bands, at, heading, 0) != FIT_OVER)
                worst = best_fit(bands, at, heading, allowance_at(bands, at));
            tally->where = worst == FIT_OVER ? tally->where : at;
        }
    }
    tally_note(tally, PROMISE_NEAR_EDGE, worst != FIT_FAR);
    tally_note(tally, PROMISE_FORWARD, worst != FIT_BACKWARD);
}

void tally_edges(const Change *change, Tally *tally) {
    for (size_t s = 0; s < change->given->walks.count; s++) {
        Bands bands = {.given = &change->given->walks.items[s],
                       .noise = change->noise,
                       .slack = change->tolerance + 2 * change->noise + change->rounding};
        for (size_t i = 0; i < bands.given->steps.count; i++)
            REQUIRE(ARRAY_PUSH(&bands.rows, (Point){0, 0}));
        if (bands.rows.count > 0)
            tally_walk(&bands, &change->result->walks.items[s], tally);
        ARRAY_FREE(&bands.rows);
        ARRAY_FREE(&bands.corners);
    }
}
