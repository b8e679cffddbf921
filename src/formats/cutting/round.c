#include "formats/cutting/round.h"

#include "engine/geom/moments.h"

enum { PROBES_PER_SEGMENT = 16 };

/* The rest is for what lies between the probes. */
#define PROBED_SHARE 0.95
/* How far the cubic that stands in for an arc is from it. */
#define STAND_IN_PER_RADIUS 5e-6

static Point probe(const Segment *segment, int number, int count) {
    const Cubic cubic = segment_cubic(segment);
    return cubic_at(&cubic, (double)number / count);
}

/* The plain algebraic fit. moments_circle is made for short arcs, and takes points spread evenly
 * round an exact circle for a line. */
static bool fit_circle(const Segments *segments, int probes, Round *circle) {
    const Point origin = segments->items->to;
    Moments m = {0};
    for (size_t i = 1; i < segments->count; i++)
        for (int p = 0; p < probes; p++)
            moments_add(&m, point_sub(probe(&segments->items[i], p, probes), origin));
    const Point mean = {m.x / m.n, m.y / m.n};
    const double mean_z = (m.xx + m.yy) / m.n;
    const double xy = m.xy - m.x * mean.y;
    const Affine spread = {m.xx - m.x * mean.x, xy, xy, m.yy - m.y * mean.y, 0, 0};
    if (m.n < 3 || !affine_is_regular(&spread))
        return false;
    const Affine inverse = affine_inverse(&spread);
    const Point centre =
        affine_vector(&inverse, (Point){(m.xz - m.x * mean_z) / 2, (m.yz - m.y * mean_z) / 2});
    *circle = (Round){point_add(origin, centre),
                      sqrt(mean_z - 2 * point_dot(centre, mean) + point_dot(centre, centre))};
    return true;
}

/* Whether the contour stays by the circle, and goes round it once. */
static bool follows(const Contour *contour, const Round *circle) {
    const Segments *segments = &contour->segments;
    const double reach = PROBED_SHARE * contour->tolerance + STAND_IN_PER_RADIUS * circle->radius;
    Point before = point_sub(segments->items->to, circle->centre);
    double turn = 0;
    for (size_t i = 1; i < segments->count; i++) {
        for (int p = 1; p <= PROBES_PER_SEGMENT; p++) {
            const Point ray =
                point_sub(probe(&segments->items[i], p, PROBES_PER_SEGMENT), circle->centre);
            if (!(fabs(point_length(ray) - circle->radius) <= reach))
                return false;
            turn += point_turn(before, ray);
            before = ray;
        }
    }
    return fabs(fabs(turn) - 2 * PI) < 1;
}

bool contour_is_round(const Contour *contour, Round *circle) {
    const Segments *segments = &contour->segments;
    double straight = 0;
    bool curved = false;
    for (size_t i = 1; i < segments->count; i++) {
        if (segments->items[i].kind == SEGMENT_LINE)
            straight += point_distance(segments->items[i - 1].to, segments->items[i].to);
        else
            curved = true;
    }
    if (!contour->closed || !curved || straight > contour->tolerance)
        return false;
    /* The nodes come first: they are on the circle that was meant, while cubics bulge beyond it. */
    return (fit_circle(segments, 1, circle) && follows(contour, circle)) ||
           (fit_circle(segments, PROBES_PER_SEGMENT, circle) && follows(contour, circle));
}
