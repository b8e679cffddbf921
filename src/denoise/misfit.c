/* Four observations at a time are placed beside the piece in single precision, which is enough in
 * the piece's own frame. Their products are summed in double, as the equations need. */
#include "denoise/misfit.h"

#include "geom/lanes.h"

/* A cubic's speeds are held this loosely to those of an arc, since few points hardly settle them.
 */
#define SPEED_DEVIATION 0.35
/* In chords. It keeps the products within the range of a float. */
#define FARTHEST 1e6F

typedef struct {
    Lanes x, y;
} Places;

/* The observations, in the piece's frame. */
typedef struct {
    Places at, leeway;
    Lanes weight;
    Mask used;
} Batch;

/* The points of the piece beside them. */
typedef struct {
    Places at, normal;
    Lanes offset; /* from the observation, along the normal */
    Lanes slopes[PARAMETERS - LEAVE];
} Feet;

/* What holds for all the observations of a piece. Lengths are in chords. */
typedef struct {
    const Piece *piece;
    const Pose *pose;
    const Evidence *evidence;
    Point per_chord;
    Places direction, leave, arrive;
    Places a, b, c; /* a cubic is t (a + t (b + t c)) */
    float speeds[2], blurs[2];
    float leeway, precision, firmness, blur_error;
} Frame;

static inline Places places_of(Point p) {
    return (Places){lanes_of((float)p.x), lanes_of((float)p.y)};
}

static inline Lanes dot(Places a, Places b) {
    return a.x * b.x + a.y * b.y;
}

static inline Lanes cross(Places a, Places b) {
    return a.x * b.y - a.y * b.x;
}

/* The circle is where sin(a) (x^2 - x + y^2) - cos(a) y is zero, and its gradient there is 1. */
static inline Feet feet_on_arc(const Frame *frame, Places p) {
    const Lanes cosine = frame->arrive.x;
    const Lanes sine = frame->arrive.y;
    const Lanes power = p.x * (p.x - 1) + p.y * p.y;
    const Places gradient = {sine * (2 * p.x - 1), 2 * sine * p.y - cosine};
    const Lanes offset = 4 * (cosine * p.y - sine * power) / (3 + dot(gradient, gradient));
    return (Feet){p, gradient, offset, {-cosine * power - sine * p.y}};
}

static inline Places position(const Frame *f, Lanes t) {
    return (Places){t * (f->a.x + t * (f->b.x + t * f->c.x)),
                    t * (f->a.y + t * (f->b.y + t * f->c.y))};
}

static inline Places velocity(const Frame *f, Lanes t) {
    return (Places){f->a.x + t * (2 * f->b.x + 3 * t * f->c.x),
                    f->a.y + t * (2 * f->b.y + 3 * t * f->c.y)};
}

static inline Feet feet_on_cubic(const Frame *f, Places p) {
    Lanes t = lanes_clamp(p.x, 0, 1);
    for (int step = 0; step < 2; step++) {
        const Places at = position(f, t);
        const Places v = velocity(f, t);
        const Lanes ahead = dot((Places){p.x - at.x, p.y - at.y}, v) / (dot(v, v) + 1e-3F);
        t = lanes_clamp(t + lanes_clamp(ahead, -0.25F, 0.25F), -0.03F, 1.03F);
    }
    const Places at = position(f, t);
    const Places v = velocity(f, t);
    const Lanes slowness = 1 / lanes_sqrt(dot(v, v) + 1e-20F);
    const Places normal = {-v.y * slowness, v.x * slowness};
    const Lanes out = t * (1 - t) * (1 - t);
    const Lanes in = t * t * (1 - t);
    return (Feet){at,
                  normal,
                  dot(normal, (Places){at.x - p.x, at.y - p.y}),
                  {out * f->speeds[0] * cross(normal, f->leave),
                   in * f->speeds[1] * cross(normal, f->arrive), out * dot(normal, f->leave),
                   -in * dot(normal, f->arrive)}};
}

Pose piece_pose(const Piece *piece) {
    const Point chord = piece_chord(piece);
    const double length = point_length(chord);
    const Point arrive =
        piece->kind == PIECE_LINE ? (Point){1, 0} : point_from_angle(piece->arrive);
    return (Pose){length > 0 ? point_scale(chord, 1 / length) : chord,
                  piece->kind == PIECE_CUBIC ? point_from_angle(-piece->leave)
                                             : (Point){arrive.x, -arrive.y},
                  arrive, length};
}

static inline Frame frame_of(const Piece *piece, const Pose *pose, const double blurs[2],
                             const Evidence *evidence) {
    const double per_length = 1 / pose->length;
    const double deviations = pose->length / evidence->noise->deviation;
    const Point first = point_scale(pose->leave, piece->speeds[0]);
    const Point last = point_scale(pose->arrive, piece->speeds[1]);
    return (Frame){.piece = piece,
                   .pose = pose,
                   .evidence = evidence,
                   .per_chord = point_scale(pose->direction, per_length),
                   .direction = places_of(pose->direction),
                   .leave = places_of(pose->leave),
                   .arrive = places_of(pose->arrive),
                   .a = places_of(first),
                   .b = places_of(point_sub(point_step((Point){3, 0}, first, -2), last)),
                   .c = places_of(point_add(point_add(first, last), (Point){-2, 0})),
                   .speeds = {(float)piece->speeds[0], (float)piece->speeds[1]},
                   .blurs = {(float)(blurs[0] * per_length), (float)(blurs[1] * per_length)},
                   .leeway = (float)(evidence->leeway * per_length),
                   .precision = (float)square(deviations),
                   .firmness = (float)(evidence->firmness * square(pose->length)),
                   .blur_error = (float)(evidence->model->blur_error * deviations)};
}

/* Its leeways are left in the directions of the page. */
static inline Batch batch_of(const Frame *frame, const Observation *const seen[LANES],
                             ptrdiff_t count) {
    Point p[LANES];
    for (int i = 0; i < LANES; i++)
        p[i] = point_along(point_sub(seen[i]->at, frame->piece->start), frame->per_chord);
    const float per_length = (float)(1 / frame->pose->length);
    return (Batch){
        {lanes_clamp(lanes_from(p[0].x, p[1].x, p[2].x, p[3].x), -FARTHEST, FARTHEST),
         lanes_clamp(lanes_from(p[0].y, p[1].y, p[2].y, p[3].y), -FARTHEST, FARTHEST)},
        {(Lanes){seen[0]->leeway[0], seen[1]->leeway[0], seen[2]->leeway[0], seen[3]->leeway[0]} *
             per_length,
         (Lanes){seen[0]->leeway[1], seen[1]->leeway[1], seen[2]->leeway[1], seen[3]->leeway[1]} *
             per_length},
        {seen[0]->weight, seen[1]->weight, seen[2]->weight, seen[3]->weight},
        (Mask){0, 1, 2, 3} < (int32_t)count};
}

/* How much of each observation counts, near a corner that was rounded off. */
static inline Lanes share_near_corners(const Frame *frame, Places p) {
    Lanes share = lanes_of(1);
    for (int end = 0; end < 2; end++) {
        if (frame->blurs[end] == 0)
            continue;
        const Places away = {p.x - (float)end, p.y};
        const Lanes error =
            frame->blur_error * lanes_positive(frame->blurs[end] - lanes_sqrt(dot(away, away)));
        share /= 1 + error * error;
    }
    return share;
}

static inline Mask is_beyond_an_end(const Frame *frame, Places p) {
    const Piece *piece = frame->piece;
    const Mask before = dot(p, frame->leave) < 0;
    const Mask after = dot((Places){p.x - 1, p.y}, frame->arrive) > 0;
    const Mask at_start = p.x < 0.5F;
    const Mask outside = piece->kind == PIECE_CUBIC ? (at_start & before) | (~at_start & after)
                         : frame->pose->leave.x < 0 ? before & after
                                                    : before | after;
    return outside & ((p.x < 0.1F) | (p.x > 0.9F) | (p.y * (float)piece->leave > 0.1F));
}

typedef struct {
    Twins gradient[PARAMETERS / 2];
    Twins hessian[PARAMETERS][PARAMETERS / 2];
} Sums;

__attribute__((always_inline)) static inline void add_products(const Lanes slopes[PARAMETERS],
                                                               int parameters, int lane,
                                                               double weight, double pull,
                                                               Sums *sums) {
    Twins twins[PARAMETERS / 2];
    for (int i = 0; i < parameters; i += 2) {
        twins[i / 2] = (Twins){slopes[i][lane], slopes[i + 1][lane]};
        sums->gradient[i / 2] += pull * twins[i / 2];
    }
    for (int i = 0; i < parameters; i++)
        for (int j = 0; j <= i / 2; j++)
            sums->hessian[i][j] += weight * twins[i / 2][i % 2] * twins[j];
}

/* An observation beyond an end is as far from the piece as from that end, however near it is to the
 * piece's line or circle. Returns its cost. */
static double add_overshoot(const Frame *frame, Point at, double weight, Sums *sums) {
    const Pose *pose = frame->pose;
    const Point p = point_along(point_sub(at, frame->piece->start), frame->per_chord);
    const bool at_start = p.x < 0.5;
    const Point away = at_start ? p : (Point){p.x - 1, p.y};
    const Point outward = at_start ? point_scale(pose->leave, -1) : pose->arrive;
    const bool near = square(point_dot(away, outward)) > point_dot(away, away) / 4;
    const Point onward = near ? outward : point_unit(away);
    const Point slope = point_scale(point_times(onward, pose->direction), -1);
    const double residual = point_dot(away, onward);
    const Twins slopes = {slope.x, slope.y};
    const int x = at_start ? START_X : END_X;
    sums->gradient[x / 2] += weight * residual * slopes;
    sums->hessian[x][x / 2] += weight * slope.x * slopes;
    sums->hessian[x + 1][x / 2] += weight * slope.y * slopes;
    return weight * square(residual);
}

/* Adds to `sums`, in the frame's units, and to the cost of `misfit`. */
__attribute__((always_inline)) static inline void add_batch(const Frame *frame, int parameters,
                                                            ptrdiff_t first, ptrdiff_t count,
                                                            Sums *sums, Misfit *misfit) {
    const Evidence *evidence = frame->evidence;
    const Observation *seen[LANES];
    for (int i = 0; i < LANES; i++)
        seen[i] = observation(evidence->seen, first + (i < count ? i : 0));
    const Batch batch = batch_of(frame, seen, count);
    const Feet feet = (parameters == PARAMETERS ? feet_on_cubic : feet_on_arc)(frame, batch.at);
    const Places normal = {feet.normal.x * frame->direction.x - feet.normal.y * frame->direction.y,
                           feet.normal.x * frame->direction.y + feet.normal.y * frame->direction.x};
    const Places end = {dot(feet.at, normal), cross(feet.at, normal)};
    const Lanes slopes[PARAMETERS] = {
        normal.x - end.x, normal.y - end.y, end.x,          end.y,
        feet.slopes[0],   feet.slopes[1],   feet.slopes[2], feet.slopes[3]};
    const Lanes share = share_near_corners(frame, batch.at);
    const Lanes leeway = frame->leeway + lanes_abs(dot(normal, batch.leeway));
    const Lanes beyond = feet.offset - lanes_min(lanes_max(feet.offset, -leeway), leeway);
    const Lanes soft = share * batch.weight * frame->precision;
    const Lanes firm = lanes_where((beyond != 0) & (batch.weight > 0), share * frame->firmness);
    const Lanes weight = soft + firm;
    const Lanes pull = soft * feet.offset + firm * beyond;
    /* What is left out counts as an ordinary miss. */
    misfit->cost += lanes_sum(lanes_where(batch.used, soft * feet.offset * feet.offset +
                                                          firm * beyond * beyond + (1 - share)));
    const Mask overshoots = is_beyond_an_end(frame, batch.at);
    for (int i = 0; i < count; i++) {
        add_products(slopes, parameters, i, weight[i], pull[i], sums);
        if (overshoots[i])
            misfit->cost += add_overshoot(frame, seen[i]->at, soft[i], sums);
        if (parameters > LEAVE && seen[i]->on_straight)
            misfit->cost += evidence->model->bent_price * greater(seen[i]->weight, 1);
    }
}

/* Inlined for each kind, so that its loops have fixed lengths. */
__attribute__((always_inline)) static inline void add_observations(const Frame *frame,
                                                                   int parameters, Misfit *misfit) {
    const ptrdiff_t end = frame->piece[1].first;
    Sums sums;
    misfit->parameters = parameters;
    misfit->cost = 0;
#pragma GCC unroll 8
    for (int i = 0; i < parameters; i++) {
        sums.gradient[i / 2] = (Twins){0, 0};
#pragma GCC unroll 4
        for (int j = 0; j <= i / 2; j++)
            sums.hessian[i][j] = (Twins){0, 0};
    }
    for (ptrdiff_t i = frame->piece->first; i < end; i += LANES)
        add_batch(frame, parameters, i, end - i < LANES ? end - i : LANES, &sums, misfit);
    const double scales[2] = {1 / frame->pose->length, 1};
#pragma GCC unroll 8
    for (int i = 0; i < parameters; i++) {
        misfit->gradient[i] = sums.gradient[i / 2][i % 2] * scales[i >= LEAVE];
#pragma GCC unroll 8
        for (int j = 0; j <= i; j++)
            misfit->hessian[i][j] =
                sums.hessian[i][j / 2][j % 2] * (scales[i >= LEAVE] * scales[j >= LEAVE]);
    }
}

void misfit_measure(const Piece *piece, const Pose *pose, const double blurs[2],
                    const Evidence *evidence, Misfit *misfit) {
    const Frame frame = frame_of(piece, pose, blurs, evidence);
    if (piece->kind == PIECE_LINE) {
        add_observations(&frame, LEAVE, misfit);
    } else if (piece->kind == PIECE_ARC) {
        add_observations(&frame, ARRIVE, misfit);
    } else {
        add_observations(&frame, PARAMETERS, misfit);
        const double usual = arc_speed((piece->leave + piece->arrive) / 2);
        for (int end = 0; end < 2; end++) {
            const double weight = 1 / square(SPEED_DEVIATION);
            misfit->cost += weight * square(piece->speeds[end] - usual);
            misfit->gradient[START_SPEED + end] += weight * (piece->speeds[end] - usual);
            misfit->hessian[START_SPEED + end][START_SPEED + end] += weight;
        }
    }
}

double observation_cost(const Observation *seen, double offset, Point normal,
                        const Evidence *evidence) {
    const double leeway =
        evidence->leeway + fabs(normal.x * seen->leeway[0] + normal.y * seen->leeway[1]);
    const double beyond = seen->weight > 0 ? offset - clamp(offset, -leeway, leeway) : 0;
    return seen->weight * square(offset / evidence->noise->deviation) +
           evidence->firmness * square(beyond);
}
