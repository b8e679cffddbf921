#include "analyze/tangents.h"

/* How a stencil's roughness counts its own change of curvature, and the change of that. */
#define SLOPE_WEIGHT 0.3
#define BEND_WEIGHT 0.44
#define LONE_SLOPE_WEIGHT 0.7
#define ONE_SIDED_DOUBT 1.5
/* The doubt of a plain circle, per radian of turn: through both neighbours, and from one side. */
#define BARE_CIRCLE_DOUBT 0.36
#define BARE_SIDE_DOUBT 0.3
#define LEAST_DOUBT 0.01
/* How much of the change of curvature is carried on into a corner. */
#define CORNER_SLOPE_SHARE 0.52
/* In units of the shape's bound; an edge beyond these is pulled back to a share of them. */
#define LARGEST_BULGE 2.3
#define LARGEST_BULGE_AT_CORNER 1.6
#define REINED_SHARE 0.74
/* Toward a half turn from its edge, an arc grows without bound. */
#define WIDEST_ANGLE (100 * DEGREE)

/* The curve is taken as a graph over its own length, where everything is a divided difference. A
 * known tangent acts as a second point on top of its knot, and nothing is looked at beyond it. */

static bool is_curved(const Knot *k) {
    return !k->straight && !k->exact;
}

static bool is_free(const Knot *k) {
    return !k->corner && !k->settled;
}

/* One end of a curved edge, as that edge sees it. */
typedef struct {
    double curvature, beyond; /* of the circle there, and the length of its other edge */
} End;

static End start_of(const Knot *k) {
    return k->settled ? (End){2 * k->leave / k->length, 0} : (End){k->curvature, k[-1].length};
}

static End end_of(const Knot *k) {
    return k[1].settled ? (End){2 * k->arrive / k->length, 0} : (End){k[1].curvature, k[1].length};
}

/* How fast curvature changes along each edge; not a number where that is unknown. */
static void find_slopes(Knots *knots) {
    for (Knot *k = knots->at; k < knots->at + knots->count; k++) {
        const End start = start_of(k);
        const End end = end_of(k);
        k->slope = is_curved(k) && !k->corner && !k[1].corner
                       ? (float)(3 * (end.curvature - start.curvature) /
                                 (start.beyond + k->length + end.beyond))
                       : NAN;
    }
    knots_pad(knots);
}

/* How far the slope of the edge from `k` can be trusted, as an error in that slope. */
static double roughness(const Knot *k) {
    const double before = is_free(k) ? fabsf(k->slope - k[-1].slope) : NAN;
    const double after = is_free(k + 1) ? fabsf(k->slope - k[1].slope) : NAN;
    const double change = isnan(after) ? before : lesser(before, after);
    const double own = fabsf(k->slope);
    return isnan(change) ? LONE_SLOPE_WEIGHT * own : SLOPE_WEIGHT * own + BEND_WEIGHT * change;
}

typedef struct {
    double sum, weight, floor;
} Blend;

static void blend(Blend *mix, double leave, double doubt) {
    if (isnan(leave))
        return;
    const double weight = square(mix->floor / (doubt + mix->floor));
    mix->sum += weight * leave;
    mix->weight += weight;
}

static double half_turn(double curvature, double length) {
    const double sine = clamp(curvature * length / 2, -1, 1);
    return point_angle((Point){sqrt(1 - square(sine)), sine});
}

/* The angle between the edge `edge` and the curve at one end, judged only from its other end. */
static void blend_one_side(Blend *mix, const Knot *k, const Knot *edge, ptrdiff_t way) {
    const Knot *far = k + way;
    if (far->corner)
        return;
    const End end = way > 0 ? end_of(edge) : start_of(edge);
    const Knot *next = edge + way;
    double angle =
        far->settled ? end.curvature * edge->length / 2 : half_turn(end.curvature, edge->length);
    double doubt = BARE_SIDE_DOUBT * (fabs(angle) + fabs(k->turn) / 2);
    if (!far->settled && !isnan(next->slope)) {
        const double lever = edge->length * (edge->length + next->length) / 6;
        angle -= (double)way * next->slope * lever;
        doubt = ONE_SIDED_DOUBT * roughness(next) * lever;
    }
    blend(mix, way > 0 ? angle : k->turn - angle, doubt);
}

/* Weighs the cubics through each four neighbouring knots by how smooth they are, so that a jump in
 * curvature does not spill over into the tangents beside it. */
static double estimate_leave(const Knot *k, double noise) {
    const double circle = half_turn(k->curvature, k->length);
    const double lever = k[-1].length * k->length / 6;
    Blend mix = {0, 0,
                 noise / lesser(k[-1].length, k->length) + LEAST_DOUBT * fabs(k->turn) + 1e-12};
    blend(&mix, circle, BARE_CIRCLE_DOUBT * fabs(k->turn));
    blend(&mix, circle + k[-1].slope * lever, roughness(k - 1) * lever);
    blend(&mix, circle + k->slope * lever, roughness(k) * lever);
    blend_one_side(&mix, k, k - 1, -1);
    blend_one_side(&mix, k, k, 1);
    const double leave = mix.weight > 0 ? mix.sum / mix.weight : circle;
    /* Where nothing nearby turns the other way, neither may the curve. */
    const bool convex =
        (k[-1].corner || k[-1].turn * k->turn > 0) && (k[1].corner || k[1].turn * k->turn > 0);
    const double slack = convex ? 0 : PI / 8;
    const double between = clamp(leave, lesser(k->turn, 0) - slack, greater(k->turn, 0) + slack);
    /* At a spike, neither edge takes more than a quarter turn. */
    return clamp(between, greater(k->turn, 0) - PI / 2, lesser(k->turn, 0) + PI / 2);
}

static Knot *knot_before(const Knots *knots, Knot *k) {
    return k == knots->at && knots->closed ? k + knots->count - 1 : k - 1;
}

static void settle(const Knots *knots, Knot *k, double leave) {
    k->leave = leave;
    knot_before(knots, k)->arrive = k->turn - leave;
}

/* Fixes the tangents that need no estimate. */
static void settle_known(Knots *knots, const Polyline *line) {
    for (Knot *k = knots->at; k < knots->at + knots->count; k++) {
        const Knot *before = knot_before(knots, k);
        k->settled = !k->corner && (k->hint == HINT_NORMAL || !is_curved(k) || !is_curved(before));
        if (k->hint == HINT_NORMAL) {
            /* Either side of the curve will do, so the angle counts only up to a half turn. */
            const double tangent = line->normals[polyline_wrap(line, k->vertex)] + PI / 2;
            const double leave =
                k->turn / 2 + remainder(point_angle(k->direction) - k->turn / 2 - tangent, PI);
            settle(knots, k, leave);
        } else if (k->settled) {
            const double from_before = k->turn - (before->straight ? 0 : before->arrive);
            settle(knots, k,
                   k->straight                     ? 0
                   : before->straight || !k->exact ? from_before
                   : before->exact                 ? (k->leave + from_before) / 2
                                                   : k->leave);
        }
    }
    knots_pad(knots);
}

/* At a corner the curve carries on as it was going. */
static void extend_to_corners(Knot *k) {
    if (!is_curved(k) || k->corner == k[1].corner) {
        if (k->corner && k[1].corner && !k->exact)
            k->leave = k->arrive = 0;
        return;
    }
    const double known = k->corner ? k->arrive : k->leave;
    const double slope = !is_free(k->corner ? k + 1 : k) ? NAN
                         : k->corner                     ? -k[1].slope
                                                         : k[-1].slope;
    const double change = isnan(slope) ? 0 : CORNER_SLOPE_SHARE * slope * square(k->length) / 6;

    *(k->corner ? &k->leave : &k->arrive) = known + clamp(change, -fabs(known), fabs(known));
}

void tangents_estimate(Knots *knots, const Polyline *line, const Facets *facets) {
    settle_known(knots, line);
    find_slopes(knots);
    for (Knot *k = knots->at; k < knots->at + knots->count; k++)
        if (is_free(k))
            settle(knots, k, estimate_leave(k, facets->noise));
    for (Knot *k = knots->at; k < knots->at + knots_edges(knots); k++) {
        extend_to_corners(k);
        k->leave = clamp(k->leave, -WIDEST_ANGLE, WIDEST_ANGLE);
        k->arrive = clamp(k->arrive, -WIDEST_ANGLE, WIDEST_ANGLE);
    }
    knots_pad(knots);
}

/* How far a curve with these end angles gets from a chord of length 1, to within a tenth. */
static double edge_bulge(double leave, double arrive) {
    return greater(fabs(leave + arrive) / 8 + fabs(leave - arrive) / 43,
                   fabs(leave + arrive) / 10 + fabs(leave - arrive) / 21);
}

void tangents_rein_in(Knots *knots, const Facets *facets) {
    for (Knot *k = knots->at; facets->bulge > 0 && k < knots->at + knots_edges(knots); k++) {
        const double bulge = k->length * edge_bulge(k->leave, k->arrive);
        const double most =
            facets->bulge * (k->corner || k[1].corner ? LARGEST_BULGE_AT_CORNER : LARGEST_BULGE);
        if (is_curved(k) && bulge > most && k->hint != HINT_NORMAL && k[1].hint != HINT_NORMAL)
            knot_pull_taut(k, greater(REINED_SHARE * most / bulge, 0.15));
    }
    knots_pad(knots);
}
