#include "analyze/facets.h"

/* A regular vertex turns gently, between edges of like length, and much as a neighbour does. */
#define GENTLE_TURN 0.89
#define EVEN_LENGTHS 4.5
#define LIKE_CURVATURE 2.9
#define BOUND_QUANTILE 0.8
#define STEEPEST_FILLET (62 * DEGREE)
/* Only turns gentler than an octagon's or a nonagon's show that there is a curve at all. */
#define CONVINCING_TURN (38 * DEGREE)
/* Bulges as shares of the shape's size, and shares of regular vertices. */
#define SLIGHT_BULGE 0.005
#define MODEST_BULGE 0.015
#define PARTLY_REGULAR 0.22
#define LARGELY_REGULAR 0.34

/* A line is rough if enough of its turns are moderate, and few are regular or deliberate. */
#define NATURAL_TURN (70 * DEGREE)
#define NATURAL_SHARE 0.6
#define CONTOUR_REGULAR_SHARE 0.45
#define COAST_REGULAR_SHARE 0.25
#define COAST_REVERSAL_SHARE 0.4
#define DELIBERATE_SHARE 0.14
#define CONTOUR_REVERSAL_SHARE 0.6
#define ZIGZAG_SHARE 0.85
#define ROUGH_QUANTILE 0.9

enum { FEW_REGULAR = 4, FEW_AMONG_CURVES = 6, FEWEST_COAST = 20, FEWEST_CONTOUR = 10 };

void facets_begin(FacetEvidence *evidence) {
    evidence->regular_turns = 0;
    evidence->regular.count = evidence->natural.count = evidence->lengths.count = 0;
    evidence->vertices = evidence->convincing = evidence->fillets = evidence->deliberate =
        evidence->reversals = 0;
}

static bool is_alike(double a, double b, double factor) {
    return a * b > 0 && fabs(a) < factor * fabs(b) && fabs(b) < factor * fabs(a);
}

static bool is_gentle(const Knot *k) {
    return !k->corner && fabs(k->turn) < GENTLE_TURN;
}

/* Whether `other`, across an edge of `length`, bends like `k`: as more of the curve, or as the
 * point where it runs into a line. */
static bool agrees(const Knot *k, const Knot *other, double length, double beyond) {
    return is_gentle(other) &&
           (is_alike(length, beyond, EVEN_LENGTHS)
                ? is_alike(k->curvature, other->curvature, LIKE_CURVATURE)
                : is_alike(k->curvature, 2 * other->turn / length, LIKE_CURVATURE));
}

bool knot_is_fillet(const Knot *k, double noise) {
    const double blur = lesser(4 * noise / k->length, 0.03 * fabs(k->turn));
    return fabs(k->turn - 2 * k[-1].turn) < blur && fabs(k->turn - 2 * k[1].turn) < blur &&
           fabs(k->length - k[-1].length) < blur * k->length && fabs(k->turn) < STEEPEST_FILLET;
}

/* Two turns that take turns make a star, however blunt. */
static bool alternates(const Knot *k) {
    const double near = fabs(k->turn - k[1].turn) / 8;
    return near > DEGREE && fabs(k[-1].turn - k[1].turn) < near &&
           fabs(k[-2].turn - k->turn) < near && fabs(k[2].turn - k->turn) < near;
}

static bool is_deliberate(const Knot *k, double noise) {
    const double blur = lesser(2 * noise / lesser(k[-1].length, k->length), DEGREE);
    const double turn = fabs(k->turn);
    return knot_is_square(k, noise) || fabs(turn - fabs(k[-1].turn)) < blur ||
           fabs(turn - fabs(k[-2].turn)) < blur;
}

bool facets_gather(FacetEvidence *evidence, const Knots *knots, double noise) {
    const size_t room = evidence->vertices + (size_t)knots->count;
    if (!ARRAY_RESERVE(&evidence->regular, room) || !ARRAY_RESERVE(&evidence->natural, room) ||
        !ARRAY_RESERVE(&evidence->lengths, room))
        return false;
    const ptrdiff_t skip = knots->closed ? 0 : 1;
    for (const Knot *k = knots->at + skip; k < knots->at + knots->count - skip; k++) {
        evidence->vertices++;
        evidence->deliberate += is_deliberate(k, noise);
        evidence->reversals += k->turn * k[-1].turn < 0;
        if (fabs(k->turn) > NATURAL_TURN)
            continue;
        const double shorter = lesser(k[-1].length, k->length);
        const double longer = lesser(greater(k[-1].length, k->length), EVEN_LENGTHS * shorter);
        evidence->natural.items[evidence->natural.count++] =
            (float)(fabs(k->turn) * (shorter + longer) / 16);
        evidence->lengths.items[evidence->lengths.count++] = (float)k->length;
        if (is_gentle(k) && is_alike(k[-1].length, k->length, EVEN_LENGTHS) &&
            (agrees(k, k - 1, k[-1].length, k[-2].length) ||
             agrees(k, k + 1, k->length, k[1].length))) {
            evidence->regular.items[evidence->regular.count++] =
                (float)(fabs(k->curvature) * k[-1].length * k->length / 8);
            const bool fillet = knot_is_fillet(k, noise);
            evidence->regular_turns += fabs(k->turn);
            evidence->fillets += fillet;
            /* In a small loop, as in a slice of pie, it takes three gentle turns in a row. */
            const bool may_convince = !knots_are_few(knots) ||
                                      greater(fabs(k[-1].turn), fabs(k[1].turn)) < CONVINCING_TURN;
            evidence->convincing +=
                may_convince && (fillet || (fabs(k->turn) < CONVINCING_TURN && !alternates(k)));
        }
    }
    return true;
}

static double share_of(const FacetEvidence *evidence, size_t count) {
    return (double)count / (double)evidence->vertices;
}

/* Returns its bulge, or zero if the line is not rough. */
static double rough_bulge(FacetEvidence *evidence, const FacetContext *context) {
    if (context->has_curves || evidence->vertices < FEWEST_CONTOUR)
        return 0;
    const double regular = share_of(evidence, evidence->convincing);
    const double reversals = share_of(evidence, evidence->reversals);
    if (share_of(evidence, evidence->deliberate) > DELIBERATE_SHARE ||
        regular > CONTOUR_REGULAR_SHARE ||
        share_of(evidence, evidence->natural.count) < NATURAL_SHARE || reversals > ZIGZAG_SHARE)
        return 0;
    const double bulge = quantile(&evidence->natural, ROUGH_QUANTILE);
    if (evidence->natural.count ==
        evidence->vertices) /* like a contour, it has no sharp turn at all */
        return reversals < CONTOUR_REVERSAL_SHARE || bulge < SLIGHT_BULGE * context->size ? bulge
                                                                                          : 0;
    if (evidence->vertices < FEWEST_COAST)
        return 0;
    if (context->has_neighbours)
        return lesser(bulge, MODEST_BULGE * context->size);
    /* Alone, a coarse irregular outline may just as well have been drawn with straight lines. */
    return regular < COAST_REGULAR_SHARE && reversals > COAST_REVERSAL_SHARE &&
                   bulge < SLIGHT_BULGE * context->size
               ? bulge
               : 0;
}

/* The larger the bulge is beside the shape, the more evidence it takes. */
static double regular_bulge(FacetEvidence *evidence, const FacetContext *context) {
    if (evidence->convincing < (context->has_curves ? FEW_AMONG_CURVES : 1))
        return 0;
    const double bulge = quantile(&evidence->regular, BOUND_QUANTILE);
    const double regular = share_of(evidence, evidence->convincing);
    const bool several = evidence->convincing + evidence->regular.count >= 2 * (size_t)FEW_REGULAR;
    if (bulge < SLIGHT_BULGE * context->size || (several && regular > LARGELY_REGULAR))
        return bulge;
    const bool designed = share_of(evidence, evidence->deliberate) > DELIBERATE_SHARE;
    const bool believed =
        evidence->fillets > 0 || (several && (designed || regular > PARTLY_REGULAR));
    return believed ? lesser(bulge, MODEST_BULGE * context->size) : 0;
}

Facets facets_judge(FacetEvidence *evidence, const FacetContext *context) {
    const double rough = rough_bulge(evidence, context);
    return (Facets){
        .noise = context->noise,
        .bulge = rough > 0 ? rough : regular_bulge(evidence, context),
        .rough_edge = rough > 0 ? quantile(&evidence->lengths, 0.5) : 0,
        .usual_turn = evidence->regular_turns / (double)size_max(evidence->regular.count, 1),
        .flowing = evidence->vertices >= FEWEST_CONTOUR &&
                   evidence->natural.count == evidence->vertices && evidence->deliberate == 0};
}

void facets_free(FacetEvidence *evidence) {
    ARRAY_FREE(&evidence->regular);
    ARRAY_FREE(&evidence->natural);
    ARRAY_FREE(&evidence->lengths);
}
