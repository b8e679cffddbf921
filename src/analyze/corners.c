#include "analyze/corners.h"

#include <string.h>

#define SURE_CORNER 1.45
#define CORNER_COST 3.0
#define SHALLOW_CORNER_TURN 0.6
#define SHALLOW_CORNER_COST 0.7
#define STEEP_TURN 0.6
#define STEEP_COST 6.0
#define STEEP_JOINT_TURN 0.5
#define JOINT_COST 1.0
#define STRAIGHT_COST 0.5
#define OVER_BULGE 1.3
#define OVER_BULGE_COST 3.0
#define UNDER_BULGE 0.15
#define UNDER_BULGE_COST 0.4
#define AGREEMENT_REWARD 0.6
#define AGREEMENT_FLOOR 0.02
#define MISMATCH_COST 1.0
#define ONE_SIDED_COST 0.5
#define LONE_EDGE_COST 1.0
#define STUB_COST 1.5
#define STEEP_JOINT_COST 12.0
#define MISS_FLOOR 0.003
#define MISS_COST 0.5
#define MISS_REWARD 2.0
#define EXACT_CORNER_TURN 0.05
#define AFTER_EXACT_COST 0.5
#define BLUR 1.0
#define SHORT_LINE 30.0
#define SHORT_LINE_COST 0.2
#define STUBBY 0.7
#define STUBBY_COST 0.5
#define POLYGON_REWARD 0.5
#define UNEVEN_COST 0.3
#define UNEVEN_FREE 0.7

#define NEVER 1e9F

typedef enum { CORNER, SMOOTH, LINE_TO_CURVE, CURVE_TO_LINE, READINGS } Reading;

static inline float log2_rough(float x) {
    uint32_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    return (float)bits * (1.0F / (1 << 23)) - 127;
}

static inline float positive(float x) {
    return x > 0 ? x : 0;
}

static inline float bulge_cost(float ratio) {
    return (float)OVER_BULGE_COST * positive(log2_rough(ratio * (float)(1 / OVER_BULGE))) +
           (float)UNDER_BULGE_COST *
               positive(-log2_rough(ratio * (float)(1 / UNDER_BULGE) + 0.01F));
}

static inline float two_sided(float a, float b, float scale, float noise) {
    const float mismatch = fabsf(a - b) / (fabsf(a) + fabsf(b) + 1e-12F);
    const float blur = noise / (fabsf(a) + fabsf(b) + noise);
    return bulge_cost((fabsf(a + b) * 0.5F + fabsf(a - b) * 0.19F) * scale) +
           (float)MISMATCH_COST * mismatch +
           (float)AGREEMENT_REWARD * log2_rough(mismatch + blur + (float)AGREEMENT_FLOOR);
}

/* How likely it is that `miss` is only rounding, as a cost. */
static float miss_cost(const Knot *k, double miss, const Facets *facets) {
    const double blur = facets->noise / lesser(k[-1].length, k->length) + MISS_FLOOR;
    return (float)MISS_COST * log2_rough((float)(1 + fabs(miss) / blur)) - (float)MISS_REWARD;
}

static void knot_costs(const Knot *k, const Facets *facets, float costs[READINGS]) {
    /* An exact piece accounts for its own share of the turn. */
    const double open_turn = k->turn - (k[-1].exact ? k[-1].arrive : 0) - (k->exact ? k->leave : 0);
    const float turn = (float)fabs(k->turn);
    const float open = (float)fabs(open_turn);
    costs[CORNER] = (float)CORNER_COST +
                    (float)SHALLOW_CORNER_COST *
                        positive(-log2_rough(open * (float)(1 / SHALLOW_CORNER_TURN) + 0.01F));
    costs[SMOOTH] = (float)STEEP_COST * positive(turn - (float)STEEP_TURN);
    costs[LINE_TO_CURVE] = costs[CURVE_TO_LINE] =
        (float)JOINT_COST + (float)STEEP_JOINT_COST * positive(turn - (float)STEEP_JOINT_TURN);
    if (k[-1].exact && k->exact) {
        costs[CORNER] = open > (float)EXACT_CORNER_TURN ? 0 : 1e3F;
        costs[SMOOTH] = 1;
    } else if (k[-1].exact || k->exact) {
        const float miss = miss_cost(k, open_turn, facets);
        costs[SMOOTH] = (float)AFTER_EXACT_COST + (float)STEEP_JOINT_COST * positive(open - (float)STEEP_JOINT_TURN);
        costs[LINE_TO_CURVE] += miss;
        costs[CURVE_TO_LINE] += miss;
    }
    if (k->hint == HINT_NORMAL) {
        costs[CORNER] = costs[LINE_TO_CURVE] = costs[CURVE_TO_LINE] = 1e4F;
    } else if (k->corner || k->hint == HINT_CORNER || (turn > SURE_CORNER && !(k[-1].exact && k->exact))) {
        costs[CORNER] = 0;
        costs[SMOOTH] = costs[LINE_TO_CURVE] = costs[CURVE_TO_LINE] = NEVER;
    }
}

static void edge_costs(const Knot *k, const Facets *facets, float costs[READINGS][READINGS]) {
    const float scale = (float)(k->length / (4 * facets->bulge + 1e-6 * k->length));
    const float noise = (float)(BLUR * facets->noise / k->length);
    const float start[2] = {(float)(k[-1].exact ? k->turn - k[-1].arrive : k->curvature * k->length / 2), (float)k->turn};
    const float end[2] = {(float)(k[1].exact ? k[1].turn - k[1].leave : k[1].curvature * k->length / 2), (float)k[1].turn};
    const bool free = k->exact || k->hint == HINT_NORMAL || k[1].hint == HINT_NORMAL;
    for (int a = 0; a < READINGS; a++)
        for (int b = 0; b < READINGS; b++)
            costs[a][b] = free && !k->straight && a != CURVE_TO_LINE && b != LINE_TO_CURVE ? 0 : NEVER;
    const float shortness = positive(-log2_rough((float)(k->length / (SHORT_LINE * facets->bulge + 1e-300))));
    const float straight = (k->exact ? 1e3F : (float)STRAIGHT_COST) + (float)SHORT_LINE_COST * shortness;
    const float stubby[2] = {positive(log2_rough((float)(STUBBY * k[-1].length / k->length))) * (float)STUBBY_COST,
                             positive(log2_rough((float)(STUBBY * k[1].length / k->length))) * (float)STUBBY_COST};
    costs[CORNER][CORNER] = straight - (float)POLYGON_REWARD;
    costs[CORNER][LINE_TO_CURVE] = straight + stubby[1];
    costs[CURVE_TO_LINE][CORNER] = straight + stubby[0];
    costs[CURVE_TO_LINE][LINE_TO_CURVE] = straight + stubby[0] + stubby[1];
    if (k->straight || free || facets->bulge == 0)
        return;
    const float uneven[2] = {(float)UNEVEN_COST * positive(fabsf(log2_rough((float)(k[-1].length / k->length))) - (float)UNEVEN_FREE),
                             (float)UNEVEN_COST * positive(fabsf(log2_rough((float)(k[1].length / k->length))) - (float)UNEVEN_FREE)};
    costs[SMOOTH][CORNER] = bulge_cost(fabsf(start[0]) * scale) + (float)ONE_SIDED_COST + uneven[0];
    costs[CORNER][SMOOTH] = bulge_cost(fabsf(end[0]) * scale) + (float)ONE_SIDED_COST + uneven[1];
    costs[LINE_TO_CURVE][CORNER] = bulge_cost(fabsf(start[1]) * scale) + (float)STUB_COST;
    costs[CORNER][CURVE_TO_LINE] = bulge_cost(fabsf(end[1]) * scale) + (float)STUB_COST;
    costs[SMOOTH][SMOOTH] = two_sided(start[0], end[0], scale, noise) + uneven[0] + uneven[1];
    costs[SMOOTH][CURVE_TO_LINE] = two_sided(start[0], end[1], scale, noise) + uneven[0];
    costs[LINE_TO_CURVE][SMOOTH] = two_sided(start[1], end[0], scale, noise) + uneven[1];
    costs[LINE_TO_CURVE][CURVE_TO_LINE] =
        two_sided(start[1], end[1], scale, noise) + (float)LONE_EDGE_COST;
}

bool corners_find(Knots *knots, const Facets *facets, CornerTrail *trail) {
    Knot *k = knots->at;
    
    const ptrdiff_t first = knots->closed ? 2 - KNOT_MARGIN : -1;
    const ptrdiff_t last = knots->count - 1 - first;
    if (!ARRAY_RESERVE(trail, (size_t)(last - first + 1)))
        return false;
    float best[READINGS];
    knot_costs(&k[first], facets, best);
    for (ptrdiff_t i = first; i < last; i++) {
        float edge[READINGS][READINGS];
        float next[READINGS];
        edge_costs(&k[i], facets, edge);
        knot_costs(&k[i + 1], facets, next);
        unsigned choices = 0;
        float least = NEVER;
        for (unsigned b = 0; b < READINGS; b++) {
            unsigned from = 0;
            for (unsigned a = 1; a < READINGS; a++)
                from = best[a] + edge[a][b] < best[from] + edge[from][b] ? a : from;
            next[b] += best[from] + edge[from][b];
            least = next[b] < least ? next[b] : least;
            choices |= from << (2 * b);
        }
        for (unsigned b = 0; b < READINGS; b++)
            best[b] = next[b] - least;
        trail->items[i + 1 - first] = (uint8_t)choices;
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
        const bool end = !knots->closed && (k == knots->at || k == knots->at + knots->count - 1);
        /* The margin keeps a right angle from being over 90 degrees by rounding. */
        if (k->hint == HINT_CORNER || (k->hint == HINT_NONE && fabs(k->turn) > angle + 1e-9))
            k->corner = true;
        (void)end;
    }
    knots_pad(knots);
}
