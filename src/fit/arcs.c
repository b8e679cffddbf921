#include "fit/arcs.h"

#include "subdivide/average.h"

/* Rounded input cannot give a tangent more exactly than this; the first is always allowed. */
#define LEAST_KINK (0.05 * DEGREE)
#define MOST_KINK (0.2 * DEGREE)
/* Near a half turn, the last digit of an SVG arc's radius moves its centre visibly. */
#define LONGEST_ARC (135 * DEGREE)
/* The cubic that stands in for an arc this long is off by 4e-6 of the radius. */
#define LONGEST_PIECE (46 * DEGREE)

typedef struct {
    Point through, tangent;
    double curvature;
} Circle;

static Circle circle_toward(Point from, Point tangent, Point to) {
    const Point chord = point_sub(to, from);
    const double length = point_dot(chord, chord);
    return (Circle){from, tangent, length > 0 ? 2 * point_cross(tangent, chord) / length : 0};
}

/* The distance of a sample from the circle, or a little more, with what its slope may add before
 * the next one. */
static double sample_error(const Ledger *ledger, const Circle *circle, const Sample *sample) {
    const Point p = point_along(point_sub(sample->at, circle->through), circle->tangent);
    const Point tangent = point_along(sample->tangent, circle->tangent);
    const Point own = {1 - circle->curvature * p.y, circle->curvature * p.x};
    const double off =
        fabs(circle->curvature * point_dot(p, p) - 2 * p.y) / (1 + lesser(point_dot(own, own), 1));
    const double gap = (ledger_length(ledger, sample - 1, sample + 1)) / 2;
    if (point_dot(own, tangent) < 0)
        return off + gap;
    return greater(off, 0.85 * off + 0.3 * gap * fabs(point_cross(own, tangent)));
}

static bool is_loop(const Ledger *ledger, const Sample *first, const Sample *last) {
    return point_distance(first->at, last->at) <= 1e-9 * ledger_length(ledger, first, last);
}

/* The circle through three well-spread samples; the ends of a loop are only one. */
static Circle circle_of_span(const Ledger *ledger, const Sample *first, const Sample *last) {
    const bool loop = is_loop(ledger, first, last);
    const double reach =
        ledger_along(ledger, first) + ledger_length(ledger, first, last) * (loop ? 0.33 : 0.49);
    const Sample *second = first + 1;
    while (second + 1 < last && ledger_along(ledger, second) < reach)
        second++;
    const Sample *third = loop ? second + (last - second) / 2 : last;
    const Point tangent = circle_other_tangent(circle_tangent(first->at, second->at, third->at),
                                               point_sub(second->at, first->at));
    return circle_toward(first->at, tangent, second->at);
}

/* An arc meets its chord at the same angle at both ends, which rules out most spans cheaply. */
static bool is_lopsided(const Ledger *ledger, const Sample *first, const Sample *last) {
    const Point chord = point_sub(last->at, first->at);
    const Point mismatch =
        point_along(point_times(first->tangent, last->tangent), point_times(chord, chord));
    return fabs(mismatch.y) > 2.01 * MOST_KINK * mismatch.x && !is_loop(ledger, first, last);
}

Span arc_fit(const Ledger *ledger, const Sample *first, const Sample *last, double tolerance) {
    Span span = {first, last, FORM_ARC, INFINITY, {{0}}};
    const double length = ledger_length(ledger, first, last);
    if (last - first < 2 || !(length > 0) || is_lopsided(ledger, first, last))
        return span;
    const Circle circle = circle_of_span(ledger, first, last);
    const Point tangent = circle.tangent;
    span.sweep = is_loop(ledger, first, last)
                     ? copysign(2 * PI, circle.curvature)
                     : 2 * point_turn(tangent, point_sub(last->at, first->at));
    const double kink = greater(fabs(point_turn(first->tangent, tangent)),
                                fabs(point_turn(last->tangent, point_rotate(tangent, span.sweep))));
    if (kink > clamp(2 * tolerance / length, LEAST_KINK, MOST_KINK) ||
        fabs(circle.curvature * length - span.sweep) > 0.5)
        return span;
    span.error = 0;
    for (const Sample *s = first + 1; s < last && span.error <= tolerance; s++)
        span.error = greater(span.error, sample_error(ledger, &circle, s));
    return span;
}

typedef struct {
    Point joint, tangent;
    bool possible;
} Biarc;

/* The joint is the circle average of the ends, found here from their tangents without an angle. */
static Biarc biarc_of(const Sample *first, const Sample *last) {
    const Point chord = point_sub(last->at, first->at);
    const Point leave = point_along(chord, first->tangent);
    const Point arrive = point_along(last->tangent, chord);
    if (!(leave.x > 0 && arrive.x > 0))
        return (Biarc){.possible = false};
    const Point half_turn = point_unit(point_add(leave, arrive));
    const Point middle = {0.5, -0.5 * half_turn.y / (1 + half_turn.x)};
    const Point tangent = point_along(point_times(chord, leave), half_turn);
    return (Biarc){point_add(first->at, point_times(chord, middle)),
                   point_scale(tangent, 1 / point_dot(chord, chord)), true};
}

Span biarc_fit(const Ledger *ledger, const Sample *first, const Sample *last, double tolerance) {
    const Biarc biarc = biarc_of(first, last);
    Span span = {
        first, last, FORM_BIARC, biarc.possible || last == first + 1 ? 0 : INFINITY, {{0}}};
    const Circle circles[2] = {circle_toward(first->at, first->tangent, biarc.joint),
                               circle_toward(biarc.joint, biarc.tangent, last->at)};
    for (const Sample *s = first + 1; s < last && span.error <= tolerance; s++) {
        const bool beyond = point_dot(point_sub(s->at, biarc.joint), biarc.tangent) > 0;
        span.error = greater(span.error, sample_error(ledger, &circles[beyond], s));
    }
    return span;
}

/* Writes the arc from the end of `segments` to `to`, short of a full turn, in equal pieces. */
static bool write_arc(const Span *span, Point to, Origin origin, double sweep, Segments *segments) {
    const Point from = ARRAY_LAST(segments).to;
    if (fabs(sweep) < 1e-6)
        return ARRAY_PUSH(segments, segment_line(from, to, origin));
    const int arcs = (int)ceil(fabs(sweep) / LONGEST_ARC);
    const int pieces_each = (int)ceil(fabs(sweep) / arcs / LONGEST_PIECE);
    const int pieces = arcs * pieces_each;
    const Origin inner = {span->first->origin.vertex, false};
    for (int i = 1; i <= pieces; i++) {
        const double weight = (double)i / pieces;
        const Point at =
            i < pieces ? circle_average((Pair){from, 0}, (Pair){to, sweep}, weight).at : to;
        const Cubic piece = cubic_from_arc(ARRAY_LAST(segments).to, at, sweep / pieces);
        if (!ARRAY_PUSH(segments, (Segment){piece.out, piece.in, at, i < pieces ? inner : origin,
                                            SEGMENT_ARC, i % pieces_each != 0}))
            return false;
    }
    return true;
}

bool arcs_write(const Ledger *ledger, const Span *span, Segments *segments) {
    const Sample *first = span->first;
    const Sample *last = span->last;
    const Origin inner = {first->origin.vertex, false};
    if (span->form == FORM_BIARC) {
        const Biarc biarc = biarc_of(first, last);
        if (!biarc.possible) /* a cusp, within one step of the refinement */
            return write_arc(span, last->at, last->origin, 0, segments);
        const double before = point_turn(first->tangent, point_sub(biarc.joint, first->at));
        const double after = point_turn(point_sub(last->at, biarc.joint), last->tangent);
        return write_arc(span, biarc.joint, inner, 2 * before, segments) &&
               write_arc(span, last->at, last->origin, 2 * after, segments);
    }
    if (fabs(span->sweep) < 2 * PI)
        return write_arc(span, last->at, last->origin, span->sweep, segments);
    const Circle circle = circle_of_span(ledger, first, last);
    const double third = span->sweep / 3;
    const Point chord = point_rotate(circle.tangent, third / 2);
    return write_arc(span, point_step(first->at, chord, sqrt(3) / fabs(circle.curvature)), inner,
                     third, segments) &&
           write_arc(span, last->at, last->origin, 2 * third, segments);
}
