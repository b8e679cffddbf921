/* Each knot has four readings, and each reading and each pair of neighbouring readings has a cost:
 * about minus the logarithm of its likelihood. Viterbi's algorithm finds the cheapest sequence. The
 * weights come from a search on faceted glyphs, icons and clip art (docs/fidelity.md). A cost "per
 * doubling" is for each factor of two beyond its threshold; turns are in radians. */
#include "analyze/corners.h"

#include "geom/lanes.h"

/* Corners: shallow ones are rare, and cost more per doubling. */
#define SURE_CORNER 1.2
#define CORNER_COST 1.2F
#define SHALLOW_CORNER_TURN 0.7F
#define SHALLOW_CORNER_COST 0.7F
/* Smooth knots, and joints of a line and a curve: per radian beyond a gentle turn. */
#define STEEP_TURN 0.39F
#define STEEP_COST 6.0F
#define JOINT_COST 1.0F
#define STEEP_JOINT_TURN 0.63F
#define STEEP_JOINT_COST 13.0F
/* Where facets turn by more than this, all turns count for less. */
#define FINE_TURN 0.4
#define COARSEST_TURN_SHARE 0.5
#define FLOWING_CORNER_COST 2.0F
/* Beside an exact piece the tangent is known, and a line that continues it must match it. */
#define EXACT_CORNER_TURN 0.011F
#define AFTER_EXACT_COST 0.78F
#define MISS_FLOOR 0.003
#define MISS_COST 0.5F
#define MISS_REWARD 2.0F
/* Straight edges: suspect if short beside the bound, or beside the facets of the curve they meet,
 * and likely if square to a neighbour or parallel to the one after it. */
#define STRAIGHT_COST 1.2F
#define POLYGON_REWARD 0.27F
#define SHORT_LINE 41.0
#define SHORT_LINE_COST 0.28F
#define STUBBY 4.3
#define STUBBY_COST 0.92F
#define SQUARE_REWARD 8.0F
#define PARALLEL_REWARD 0.5F
/* Curved edges: the bulge should be near the bound, the two ends should agree on the curvature, and
 * the neighbours should be about as long. */
#define OVER_BULGE 1.3F
#define OVER_BULGE_COST 3.0F
#define UNDER_BULGE 0.66F
#define UNDER_BULGE_COST 0.34F
#define MISMATCH_COST 0.74F
#define AGREEMENT_REWARD 0.6F
#define AGREEMENT_FLOOR 0.031F
#define UNEVEN_FREE 0.7F
#define UNEVEN_COST 0.41F
/* A curved edge that ends in a corner, that is a whole fillet, or that is both. */
#define ONE_SIDED_COST 0.5F
#define LONE_EDGE_COST 1.0F
#define STUB_COST 1.4F
/* On a rough line turns count for less, and an edge this many times the usual is straight. */
#define ROUGH_TURN_SHARE 0.6F
#define ROUGH_CORNER_COST 4.0F
#define ROUGH_STRAIGHT_LENGTH 3.5

#define POLYGON_TURN (50 * DEGREE)
#define POLYGON_BULGE 1.25

#define UNLIKELY 1e3F
#define NEVER 1e9F

enum { HEXAGON = 6 };

typedef enum { CORNER, SMOOTH, LINE_TO_CURVE, CURVE_TO_LINE, READINGS } Reading;

static Lanes doublings(Lanes ratios) {
    return lanes_positive(lanes_log2(ratios));
}

/* One lane for each reading. */
static Lanes knot_costs(const Knot *k, const Facets *facets) {
    const bool rough = facets->rough_edge > 0 && !knot_is_square(k, facets->noise);
    const float sharpness = (float)fabs(k->turn) * (rough ? ROUGH_TURN_SHARE : 1);
    const float turn =
        sharpness *
        (rough ? 1 : (float)clamp(FINE_TURN / facets->usual_turn, COARSEST_TURN_SHARE, 1));
    const int exact_sides = k[-1].exact + k->exact;
    if (k->hint == HINT_NORMAL) /* a joint only at an open end, beyond which all is straight */
        return (Lanes){10 * UNLIKELY, 0, k[-1].straight ? 0 : 10 * UNLIKELY,
                       k->straight ? 0 : 10 * UNLIKELY};
    if (k->corner || k->hint == HINT_CORNER || (sharpness > SURE_CORNER && exact_sides < 2))
        return (Lanes){0, NEVER, NEVER, NEVER};
    /* An exact piece accounts for its own share of the turn. */
    const float open =
        (float)fabs(k->turn - (k[-1].exact ? k[-1].arrive : 0) - (k->exact ? k->leave : 0));
    if (exact_sides == 2)
        return (Lanes){open > EXACT_CORNER_TURN ? 0 : UNLIKELY, 1, UNLIKELY, UNLIKELY};
    const float blur = (float)(facets->noise / lesser(k[-1].length, k->length) + MISS_FLOOR);
    const Lanes logs =
        doublings((Lanes){1 / (open / SHALLOW_CORNER_TURN + 0.01F), 1 + open / blur});
    const Lanes steep = lanes_positive(
        (Lanes){turn - STEEP_TURN, turn - STEEP_JOINT_TURN, open - STEEP_JOINT_TURN});
    const float joint = JOINT_COST + STEEP_JOINT_COST * steep[1] +
                        (exact_sides ? MISS_COST * logs[1] - MISS_REWARD : 0);
    return (Lanes){CORNER_COST + SHALLOW_CORNER_COST * logs[0] +
                       (rough             ? ROUGH_CORNER_COST
                        : facets->flowing ? FLOWING_CORNER_COST
                                          : 0),
                   exact_sides ? AFTER_EXACT_COST + STEEP_JOINT_COST * steep[2]
                               : STEEP_COST * steep[0],
                   joint, joint};
}

static Lanes bulge_costs(Lanes ratios) {
    return OVER_BULGE_COST * doublings(ratios * (1 / OVER_BULGE)) +
           UNDER_BULGE_COST * lanes_positive(-lanes_log2(ratios * (1 / UNDER_BULGE) + 0.01F));
}

/* The costs of an edge, by what its ends are. */
typedef struct {
    Lanes straight;  /* corner-corner, corner-joint, joint-corner, joint-joint */
    Lanes one_sided; /* smooth-corner, corner-smooth, joint-corner, corner-joint */
    Lanes two_sided; /* smooth-smooth, smooth-joint, joint-smooth, joint-joint */
} EdgeCosts;

/* Whether the edges two steps apart, across these two turns, are parallel or square. */
static bool is_aligned(const Knot *k, double noise) {
    const double turn = fabs(k->turn + k[1].turn);
    const double off = lesser(lesser(turn, fabs(turn - PI / 2)), fabs(turn - PI));
    return !k->corner && !k[1].corner && off * lesser(k[-1].length, k[1].length) < 2 * noise;
}

static Lanes straight_costs(const Knot *k, const Facets *facets, Lanes neighbours) {
    const Lanes logs =
        doublings(neighbours * (Lanes){(float)STUBBY, (float)STUBBY, (float)SHORT_LINE, 0});
    const bool square = knot_is_square(k, facets->noise) || knot_is_square(k + 1, facets->noise);
    const bool aligned = is_aligned(k - 1, facets->noise) || is_aligned(k + 1, facets->noise);
    const float own = (k->exact ? UNLIKELY : STRAIGHT_COST) + SHORT_LINE_COST * logs[2] -
                      (square ? SQUARE_REWARD : 0) - (aligned ? PARALLEL_REWARD : 0);
    return own + STUBBY_COST * (Lanes){0, logs[1], logs[0], logs[0] + logs[1]} -
           (Lanes){POLYGON_REWARD, 0, 0, 0};
}

static EdgeCosts edge_costs(const Knot *k, const Facets *facets) {
    const float per_length = (float)(1 / k->length);
    const Lanes neighbours =
        lanes_from(k[-1].length, k[1].length, facets->bulge, facets->noise) * per_length;
    EdgeCosts costs = {straight_costs(k, facets, neighbours), lanes_of(NEVER), lanes_of(NEVER)};
    if (!k->straight && (k->exact || k->hint == HINT_NORMAL || k[1].hint == HINT_NORMAL))
        return (EdgeCosts){costs.straight, lanes_of(0), lanes_of(0)};
    if (k->straight || facets->bulge == 0 ||
        (facets->rough_edge > 0 && k->length > ROUGH_STRAIGHT_LENGTH * facets->rough_edge))
        return costs;
    /* The angle between the edge and the curve at each end: if that is smooth, and if a joint. */
    const Lanes angles = lanes_from(
        k[-1].exact ? k->turn - k[-1].arrive : k->curvature * k->length / 2,
        k[1].exact ? k[1].turn - k[1].leave : k[1].curvature * k->length / 2, k->turn, k[1].turn);
    /* An edge that exact pieces run into along its own direction, at both ends, is straight. */
    if (k[-1].exact && k[1].exact &&
        fabsf(angles[0]) + fabsf(angles[1]) < 4 * neighbours[3] + (float)MISS_FLOOR)
        return costs;
    const Lanes start = {angles[0], angles[0], angles[2], angles[2]};
    const Lanes end = {angles[1], angles[3], angles[1], angles[3]};
    const float per_bound = 0.25F / (neighbours[2] + 1e-9F);
    const float noise = neighbours[3] + 1e-12F;
    const Lanes uneven =
        UNEVEN_COST * lanes_positive(lanes_abs(lanes_log2(neighbours)) - UNEVEN_FREE);
    const Lanes per_bend = 1 / (lanes_abs(start) + lanes_abs(end) + noise);
    const Lanes mismatch = lanes_abs(start - end) * per_bend;
    costs.one_sided =
        bulge_costs(lanes_abs(angles) * per_bound) +
        (Lanes){ONE_SIDED_COST + uneven[0], ONE_SIDED_COST + uneven[1], STUB_COST, STUB_COST};
    costs.two_sided =
        bulge_costs((0.5F * lanes_abs(start + end) + 0.19F * lanes_abs(start - end)) * per_bound) +
        MISMATCH_COST * mismatch +
        AGREEMENT_REWARD * lanes_log2(mismatch + noise * per_bend + AGREEMENT_FLOOR) +
        (Lanes){uneven[0] + uneven[1], uneven[0], uneven[1], LONE_EDGE_COST};
    return costs;
}

/* Carries the cheapest costs across one edge. Returns, two bits each, where each came from. */
static uint8_t cross_edge(Lanes *best, const EdgeCosts *edge) {
    const Lanes rows[READINGS] = {
        [CORNER] = {edge->straight[0], edge->one_sided[1], edge->straight[1], edge->one_sided[3]},
        [SMOOTH] = {edge->one_sided[0], edge->two_sided[0], NEVER, edge->two_sided[1]},
        [LINE_TO_CURVE] = {edge->one_sided[2], edge->two_sided[2], NEVER, edge->two_sided[3]},
        [CURVE_TO_LINE] = {edge->straight[2], NEVER, edge->straight[3], NEVER}};
    const Lanes from = *best - (float)-lanes_greatest(-*best);
    Mask choice = {0};
    *best = from[CORNER] + rows[CORNER];
    for (int reading = SMOOTH; reading < READINGS; reading++) {
        const Lanes cost = from[reading] + rows[reading];
        const Mask better = cost < *best;
        choice = (choice & ~better) | (better & reading);
        *best = lanes_min(cost, *best);
    }
    return (uint8_t)(choice[0] | choice[1] << 2 | choice[2] << 4 | choice[3] << 6);
}

/* A loop with few sides, a symmetric hexagon, or a loop with only sharp turns is a polygon, however
 * small, and so is a star that winds round more than once. An octagon or a nonagon is one unless
 * the rest of the shape is faceted as coarsely. */
static bool is_polygon(const Knots *knots, const Facets *facets) {
    const Knot *k = knots->at;
    bool sharp = facets->rough_edge == 0;
    bool regular = true;
    bool steady = true;
    bool known = false;
    for (ptrdiff_t i = 0; i < knots->count && (sharp || steady); i++) {
        steady = steady && fabs(k[i].turn - k->turn) < fabs(k->turn) / 4;
        known = known || k[i].exact || k[i].hint == HINT_NORMAL;
        const bool even_hexagon =
            knots->count == HEXAGON && fabs(k[i].turn - k[i + HEXAGON / 2].turn) < 5 * DEGREE;
        sharp = sharp && (fabs(k[i].turn) > POLYGON_TURN || knots->count < HEXAGON || even_hexagon);
        regular = regular && steady && fabs(k[i].turn - k->turn) < DEGREE &&
                  fabs(k[i].length - k->length) < 0.02 * k->length;
    }
    if (steady && fabs(k->turn) * (double)knots->count > 3 * PI)
        return true;
    return !known &&
           (sharp || (regular && fabs(k->turn) * k->length / 8 > POLYGON_BULGE * facets->bulge));
}

bool corners_find(Knots *knots, const Facets *facets, CornerTrail *trail) {
    Knot *k = knots->at;
    if (knots->closed && is_polygon(knots, facets)) {
        for (ptrdiff_t i = 0; i < knots->count; i++)
            k[i].exact = false;
        corners_by_angle(knots, -1);
        return true;
    }
    /* A loop is read with some of its other end before and after it. */
    const ptrdiff_t first = knots->closed ? 3 - KNOT_MARGIN : -1;
    const ptrdiff_t last = knots->count - 1 - first;
    if (!ARRAY_RESERVE(trail, (size_t)(last - first + 1)))
        return false;
    Lanes best = knot_costs(&k[first], facets);
    for (ptrdiff_t i = first; i < last; i++) {
        const EdgeCosts edge = edge_costs(&k[i], facets);
        trail->items[i + 1 - first] = cross_edge(&best, &edge);
        best += knot_costs(&k[i + 1], facets);
    }
    Reading reading = CORNER;
    for (Reading r = SMOOTH; r < READINGS; r++)
        reading = best[r] < best[reading] ? r : reading;
    for (ptrdiff_t i = last; i > first; i--) {
        const Reading before = (Reading)((trail->items[i - first] >> (2 * reading)) & 3U);
        k[i].corner = reading == CORNER;
        k[i - 1].straight = reading == LINE_TO_CURVE || before == CURVE_TO_LINE ||
                            (reading == CORNER && before == CORNER);
        k[i - 1].exact &= !k[i - 1].straight;
        reading = before;
    }
    knots_pad(knots);
    return true;
}

void corners_by_angle(Knots *knots, double angle) {
    for (Knot *k = knots->at; k < knots->at + knots->count; k++) {
        /* The margin keeps a right angle from being over 90 degrees by rounding. */
        if (k->hint == HINT_CORNER || (k->hint == HINT_NONE && fabs(k->turn) > angle + 1e-9))
            k->corner = true;
    }
    knots_pad(knots);
}
