#include "denoise/misfit.h"

/* A cubic's speeds are held this loosely to those of an arc, since few points hardly settle them.
 */
#define SPEED_DEVIATION 0.35

/* The piece in the frame where its chord runs from 0 to 1. */
typedef struct {
    Point leave, arrive; /* unit tangents */
    Point a, b, c;       /* a cubic is t (a + t (b + t c)) */
    double speeds[2];
} Frame;

/* The point of the piece beside an observation. */
typedef struct {
    Point at, normal;
    double offset; /* from the observation, along the normal */
    double slopes[PARAMETERS - LEAVE];
} Foot;

/* The circle is where sin(a) (x^2 - x + y^2) - cos(a) y is zero, and its gradient there is 1. */
static Foot foot_on_arc(const Frame *frame, Point p) {
    const double cosine = frame->arrive.x;
    const double sine = frame->arrive.y;
    const double power = p.x * (p.x - 1) + p.y * p.y;
    const Point gradient = {sine * (2 * p.x - 1), 2 * sine * p.y - cosine};
    const double slant = 1 / (1.5 + 0.5 * point_dot(gradient, gradient));
    return (Foot){
        p, gradient, 2 * slant * (cosine * p.y - sine * power), {-cosine * power - sine * p.y}};
}

static Point position(const Frame *f, double t) {
    return point_scale(point_step(f->a, point_step(f->b, f->c, t), t), t);
}

static Point velocity(const Frame *f, double t) {
    return point_step(f->a, point_step(point_scale(f->b, 2), f->c, 3 * t), t);
}

static Foot foot_on_cubic(const Frame *f, Point p) {
    double t = clamp(p.x, 0, 1);
    for (int step = 0; step < 2; step++) {
        const Point v = velocity(f, t);
        const double ahead = point_dot(point_sub(p, position(f, t)), v) / (point_dot(v, v) + 1e-3);
        t = clamp(t + clamp(ahead, -0.25, 0.25), -0.03, 1.03);
    }
    const Point at = position(f, t);
    const Point normal = point_perpendicular(point_unit(velocity(f, t)));
    const double out = t * square(1 - t);
    const double in = square(t) * (1 - t);
    return (Foot){at,
                  normal,
                  point_dot(normal, point_sub(at, p)),
                  {out * f->speeds[0] * point_cross(normal, f->leave),
                   in * f->speeds[1] * point_cross(normal, f->arrive),
                   out * point_dot(normal, f->leave), -in * point_dot(normal, f->arrive)}};
}

static Frame frame_of(const Piece *piece) {
    Frame f = {.leave = point_from_angle(-piece->leave),
               .arrive = point_from_angle(piece->arrive),
               .speeds = {piece->speeds[0], piece->speeds[1]}};
    const Point last = point_scale(f.arrive, f.speeds[1]);
    f.a = point_scale(f.leave, f.speeds[0]);
    f.b = point_sub(point_step((Point){3, 0}, f.a, -2), last);
    f.c = point_add(point_add(f.a, last), (Point){-2, 0});
    return f;
}

static inline void add_residual(Misfit *misfit, int parameters, const double slopes[PARAMETERS],
                                double residual, double weight) {
    misfit->cost += weight * square(residual);
    for (int i = 0; i < parameters; i++) {
        const double weighted = weight * slopes[i];
        misfit->gradient[i] += weighted * residual;
        for (int j = 0; j <= i; j++)
            misfit->hessian[i][j] += weighted * slopes[j];
    }
}

/* How much of an observation counts at that distance from a rounded corner. */
static double share_near_corner(double distance_squared, double blur, const Evidence *evidence) {
    if (distance_squared >= square(blur))
        return 1;
    const double error = evidence->model->blur_error * (blur - sqrt(distance_squared));
    return 1 / (1 + square(error / evidence->noise->deviation));
}

/* An observation beyond an end is as far from the piece as from that end, however near it is to the
 * piece's line or circle. `p` is in the piece's frame. */
static void add_overshoot(const Piece *piece, const Frame *frame, Point p, double weight,
                          Misfit *misfit) {
    const double before = -point_dot(p, frame->leave);
    const double after = point_dot((Point){p.x - 1, p.y}, frame->arrive);
    const bool at_start = p.x < 0.5;
    const bool outside = piece->kind == PIECE_CUBIC ? (at_start ? before : after) > 0
                         : frame->leave.x < 0       ? before > 0 && after > 0
                                                    : before > 0 || after > 0;
    if (!outside)
        return;
    const Point chord = piece_chord(piece);
    const Point away = at_start ? p : (Point){p.x - 1, p.y};
    const double along = at_start ? before : after;
    const bool near = square(along) > point_dot(away, away) / 4;
    const Point onward =
        near ? (at_start ? point_scale(frame->leave, -1) : frame->arrive) : point_unit(away);
    const Point slope = point_scale(point_times(onward, point_unit(chord)), -1);
    double slopes[PARAMETERS] = {0};
    slopes[at_start ? START_X : END_X] = slope.x;
    slopes[at_start ? START_Y : END_Y] = slope.y;
    add_residual(misfit, LEAVE, slopes, point_dot(away, onward) * point_length(chord), weight);
}

/* Inlined for each kind, so that its loops have fixed lengths. */
__attribute__((always_inline)) static inline void
add_observations(const Piece *piece, int parameters, const double blurs[2],
                 const Evidence *evidence, Misfit *misfit) {
    const Frame frame = frame_of(piece);
    const Point chord = piece_chord(piece);
    const double length = point_length(chord);
    const Point direction = point_scale(chord, 1 / length);
    const Point per_chord = point_scale(direction, 1 / length);
    const double precision = 1 / square(evidence->noise->deviation);
    for (ptrdiff_t i = piece->first; i < piece[1].first; i++) {
        const Observation *seen = observation(evidence->seen, i);
        const Point p = point_along(point_sub(seen->at, piece->start), per_chord);
        const Foot foot =
            parameters == PARAMETERS ? foot_on_cubic(&frame, p) : foot_on_arc(&frame, p);
        const Point normal = point_times(foot.normal, direction);
        const Point end = point_along(normal, foot.at);
        const double slopes[PARAMETERS] = {normal.x - end.x,
                                           normal.y - end.y,
                                           end.x,
                                           end.y,
                                           length * foot.slopes[0],
                                           length * foot.slopes[1],
                                           length * foot.slopes[2],
                                           length * foot.slopes[3]};
        const double share =
            share_near_corner(point_distance_squared(seen->at, piece->start), blurs[0], evidence) *
            share_near_corner(point_distance_squared(seen->at, piece[1].start), blurs[1], evidence);
        const double offset = length * foot.offset;
        const double beyond = observation_excess(seen, offset, normal, evidence);
        add_residual(misfit, parameters, slopes, offset, share * seen->weight * precision);
        if (beyond != 0)
            add_residual(misfit, parameters, slopes, beyond, share * evidence->firmness);
        if (p.x < 0.1 || p.x > 0.9 || p.y * piece->leave > 0.1)
            add_overshoot(piece, &frame, p, share * seen->weight * precision, misfit);
        if (parameters > LEAVE && seen->on_straight)
            misfit->cost += evidence->model->bent_price * greater(seen->weight, 1);
        misfit->cost += 1 - share; /* what is left out counts as an ordinary miss */
    }
}

void misfit_measure(const Piece *piece, const double blurs[2], const Evidence *evidence,
                    Misfit *misfit) {
    *misfit = (Misfit){0};
    if (piece->kind == PIECE_LINE) {
        add_observations(piece, LEAVE, blurs, evidence, misfit);
    } else if (piece->kind == PIECE_ARC) {
        add_observations(piece, ARRIVE, blurs, evidence, misfit);
    } else {
        add_observations(piece, PARAMETERS, blurs, evidence, misfit);
        const double usual = arc_speed((piece->leave + piece->arrive) / 2);
        for (int end = 0; end < 2; end++) {
            const double weight = 1 / square(SPEED_DEVIATION);
            misfit->cost += weight * square(piece->speeds[end] - usual);
            misfit->gradient[START_SPEED + end] += weight * (piece->speeds[end] - usual);
            misfit->hessian[START_SPEED + end][START_SPEED + end] += weight;
        }
    }
}
