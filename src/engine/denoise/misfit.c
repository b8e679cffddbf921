/* Several observations at a time are placed beside the piece in single precision, which is enough
 * in the piece's own frame. Their products are summed in double, as the equations need. */
#include "engine/denoise/misfit.h"

#include "engine/geom/point_lanes.h"

/* A cubic's speeds are held this loosely to those of an arc, since few points hardly settle them.
 */
#define SPEED_DEVIATION 0.35
/* In chords. It keeps the products within the range of a float. */
#define FARTHEST 1e6F

/* The observations, in the piece's frame. */
typedef struct {
    FloatPoints at, leeway;
    Lanes weight, straightness;
    Mask used;
} LocalObservations;

/* The points of the piece beside them. */
typedef struct {
    FloatPoints at, normal;
    Lanes offset; /* from the observation, along the normal */
    Lanes slopes[PARAMETERS - LEAVE];
} Feet;

/* What holds for all the observations of a piece. Lengths are in chords. */
typedef struct {
    const Piece *piece;
    const Pose *pose;
    const PieceFit *task;
    Point per_chord;
    FloatPoints direction, leave, arrive;
    FloatPoints a, b, c; /* a cubic is t (a + t (b + t c)) */
    float speeds[2], blurs[2];
    float per_length, leeway, precision, firmness, blur_error;
} PieceFrame;

/* The circle is where sin(a) (x^2 - x + y^2) - cos(a) y is zero, and its gradient there is 1. */
static inline Feet feet_on_arc(const PieceFrame *frame, FloatPoints p) {
    const Lanes cosine = frame->arrive.x;
    const Lanes sine = frame->arrive.y;
    const Lanes power = p.x * (p.x - 1) + p.y * p.y;
    const FloatPoints gradient = {sine * (2 * p.x - 1), 2 * sine * p.y - cosine};
    const Lanes offset =
        4 * (cosine * p.y - sine * power) / (3 + float_points_dot(gradient, gradient));
    return (Feet){p, gradient, offset, {-cosine * power - sine * p.y}};
}

static inline FloatPoints position(const PieceFrame *f, Lanes t) {
    return (FloatPoints){t * (f->a.x + t * (f->b.x + t * f->c.x)),
                         t * (f->a.y + t * (f->b.y + t * f->c.y))};
}

static inline FloatPoints velocity(const PieceFrame *f, Lanes t) {
    return (FloatPoints){f->a.x + t * (2 * f->b.x + 3 * t * f->c.x),
                         f->a.y + t * (2 * f->b.y + 3 * t * f->c.y)};
}

static inline Feet feet_on_cubic(const PieceFrame *f, FloatPoints p) {
    Lanes t = lanes_clamp(p.x, 0, 1);
    for (int step = 0; step < 2; step++) {
        const FloatPoints at = position(f, t);
        const FloatPoints v = velocity(f, t);
        const Lanes ahead = float_points_dot((FloatPoints){p.x - at.x, p.y - at.y}, v) /
                            (float_points_dot(v, v) + 1e-3F);
        t = lanes_clamp(t + lanes_clamp(ahead, -0.25F, 0.25F), -0.03F, 1.03F);
    }
    const FloatPoints at = position(f, t);
    const FloatPoints v = velocity(f, t);
    const Lanes slowness = 1 / lanes_sqrt(float_points_dot(v, v) + 1e-20F);
    const FloatPoints normal = {-v.y * slowness, v.x * slowness};
    const Lanes out = t * (1 - t) * (1 - t);
    const Lanes in = t * t * (1 - t);
    return (Feet){at,
                  normal,
                  float_points_dot(normal, (FloatPoints){at.x - p.x, at.y - p.y}),
                  {out * f->speeds[0] * float_points_cross(normal, f->leave),
                   in * f->speeds[1] * float_points_cross(normal, f->arrive),
                   out * float_points_dot(normal, f->leave),
                   -in * float_points_dot(normal, f->arrive)}};
}

static inline PieceFrame frame_of(const Piece *piece, const Pose *pose, const double blurs[2],
                                  const PieceFit *task) {
    const double per_length = 1 / pose->length;
    const double deviations = pose->length / task->noise->deviation;
    const Point first = point_scale(pose->leave, piece->speeds[0]);
    const Point last = point_scale(pose->arrive, piece->speeds[1]);
    return (PieceFrame){.piece = piece,
                        .pose = pose,
                        .task = task,
                        .per_chord = point_scale(pose->direction, per_length),
                        .direction = float_points_of(pose->direction),
                        .leave = float_points_of(pose->leave),
                        .arrive = float_points_of(pose->arrive),
                        .a = float_points_of(first),
                        .b = float_points_of(point_sub(point_step((Point){3, 0}, first, -2), last)),
                        .c = float_points_of(point_add(point_add(first, last), (Point){-2, 0})),
                        .speeds = {(float)piece->speeds[0], (float)piece->speeds[1]},
                        .blurs = {(float)(blurs[0] * per_length), (float)(blurs[1] * per_length)},
                        .per_length = (float)per_length,
                        .leeway = (float)(task->leeway * per_length),
                        .precision = (float)square(deviations),
                        .firmness = (float)(task->firmness * square(pose->length)),
                        .blur_error = (float)(task->model->blur_error * deviations)};
}

/* Its leeways are left in the directions of the page. */
static inline LocalObservations batch_of(const PieceFrame *frame, ptrdiff_t row, ptrdiff_t count) {
    const ObservedColumns *seen = &frame->task->seen->columns;
    const DoublePoints per_chord = double_points_of(frame->per_chord);
    const DoublePoints start = double_points_of(frame->piece->start);
    const DoublePoints low = double_points_along(
        double_points_sub(double_points_load(seen->x + row, seen->y + row), start), per_chord);
    const DoublePoints high = double_points_along(
        double_points_sub(double_points_load(seen->x + row + DOUBLES, seen->y + row + DOUBLES),
                          start),
        per_chord);
    return (LocalObservations){{lanes_clamp(lanes_from(low.x, high.x), -FARTHEST, FARTHEST),
                                lanes_clamp(lanes_from(low.y, high.y), -FARTHEST, FARTHEST)},
                               {lanes_load(seen->leeway_x + row) * frame->per_length,
                                lanes_load(seen->leeway_y + row) * frame->per_length},
                               lanes_load(seen->weight + row),
                               lanes_load(seen->straightness + row),
                               lanes_first((size_t)count)};
}

/* How much of each observation counts, near a corner that was rounded off. */
static inline Lanes share_near_corners(const PieceFrame *frame, FloatPoints p) {
    Lanes share = lanes_of(1);
    for (int end = 0; end < 2; end++) {
        if (frame->blurs[end] == 0)
            continue;
        const FloatPoints away = {p.x - (float)end, p.y};
        const Lanes error =
            frame->blur_error *
            lanes_positive(frame->blurs[end] - lanes_sqrt(float_points_dot(away, away)));
        share /= 1 + error * error;
    }
    return share;
}

static inline Mask is_beyond_an_end(const PieceFrame *frame, FloatPoints p) {
    const Piece *piece = frame->piece;
    const Mask before = float_points_dot(p, frame->leave) < 0;
    const Mask after = float_points_dot((FloatPoints){p.x - 1, p.y}, frame->arrive) > 0;
    const Mask at_start = p.x < 0.5F;
    const Mask outside = piece->kind == PIECE_CUBIC ? (at_start & before) | (~at_start & after)
                         : frame->pose->leave.x < 0 ? before & after
                                                    : before | after;
    return outside & ((p.x < 0.1F) | (p.x > 0.9F) | (p.y * (float)piece->leave > 0.1F));
}

typedef struct {
    Doubles gradient[PARAMETERS / DOUBLES];
    Doubles hessian[PARAMETERS][PARAMETERS / DOUBLES];
} MisfitSums;

__attribute__((always_inline)) static inline void add_products(const float slopes[PARAMETERS],
                                                               int parameters, double weight,
                                                               double pull, MisfitSums *sums) {
#pragma GCC unroll 4
    for (int j = 0; j < parameters; j += DOUBLES) {
        const Doubles own = doubles_load_floats(slopes + j);
        const Doubles weighted = weight * own;
        sums->gradient[j / DOUBLES] += pull * own;
#pragma GCC unroll 8
        for (int i = j; i < parameters; i++)
            sums->hessian[i][j / DOUBLES] += (double)slopes[i] * weighted;
    }
}

/* An observation beyond an end is as far from the piece as from that end, however near it is to the
 * piece's line or circle. Returns that distance, and sets its slopes. */
static double overshoot(const PieceFrame *frame, Point at, float slopes[PARAMETERS]) {
    const Pose *pose = frame->pose;
    const Point p = point_along(point_sub(at, frame->piece->start), frame->per_chord);
    const bool at_start = p.x < 0.5;
    const Point away = at_start ? p : (Point){p.x - 1, p.y};
    const Point outward = at_start ? point_scale(pose->leave, -1) : pose->arrive;
    const bool near = square(point_dot(away, outward)) > point_dot(away, away) / 4;
    const Point onward = near ? outward : point_unit(away);
    const Point slope = point_scale(point_times(onward, pose->direction), -1);
    memset(slopes, 0, PARAMETERS * sizeof *slopes);
    slopes[at_start ? START_X : END_X] = (float)slope.x;
    slopes[at_start ? START_Y : END_Y] = (float)slope.y;
    return point_dot(away, onward);
}

/* What each observation of a batch adds to the sums. */
typedef struct {
    union {
        Quad quads[LANES][PARAMETERS / 4];
        float of[LANES][PARAMETERS];
    } slopes;
    Lanes soft, weight, pull, cost;
    unsigned overshoots; /* a bit for each */
} Shares;

__attribute__((always_inline)) static inline void find_shares(const PieceFrame *frame,
                                                              int parameters,
                                                              const LocalObservations *batch,
                                                              Shares *shares) {
    const Feet feet = (parameters == PARAMETERS ? feet_on_cubic : feet_on_arc)(frame, batch->at);
    const FloatPoints normal = {
        feet.normal.x * frame->direction.x - feet.normal.y * frame->direction.y,
        feet.normal.x * frame->direction.y + feet.normal.y * frame->direction.x};
    const FloatPoints end = {float_points_dot(feet.at, normal),
                             float_points_cross(feet.at, normal)};
    lanes_store_rows(shares->slopes.quads[0], PARAMETERS / 4, normal.x - end.x, normal.y - end.y,
                     end.x, end.y);
    if (parameters > LEAVE)
        lanes_store_rows(shares->slopes.quads[0] + 1, PARAMETERS / 4, feet.slopes[0],
                         feet.slopes[1], feet.slopes[2], feet.slopes[3]);
    const Lanes share = share_near_corners(frame, batch->at);
    const Lanes leeway = frame->leeway + lanes_abs(float_points_dot(normal, batch->leeway));
    const Lanes beyond = feet.offset - lanes_min(lanes_max(feet.offset, -leeway), leeway);
    const Lanes soft = share * batch->weight * frame->precision;
    const Lanes firm = lanes_where((beyond != 0) & (batch->weight > 0), share * frame->firmness);
    const float bent_price = parameters > LEAVE ? (float)frame->task->model->bent_price : 0;
    shares->soft = soft;
    shares->weight = soft + firm;
    shares->pull = soft * feet.offset + firm * beyond;
    /* What is left out near a corner counts as an ordinary miss. */
    shares->cost =
        lanes_where(batch->used, soft * feet.offset * feet.offset + firm * beyond * beyond +
                                     (1 - share) + bent_price * batch->straightness);
    shares->overshoots = lanes_bits(is_beyond_an_end(frame, batch->at) & batch->used);
}

/* Inlined for each kind, so that its loops have fixed lengths. */
__attribute__((always_inline)) static inline void add_observations(const PieceFrame *frame,
                                                                   int parameters, Misfit *misfit) {
    const Observations *seen = frame->task->seen;
    const ptrdiff_t end = frame->piece[1].first;
    MisfitSums sums = {0};
    Quad costs = {0};
    misfit->cost = 0;
    for (ptrdiff_t first = frame->piece->first; first < end; first += LANES) {
        const ptrdiff_t row = observations_wrap(seen, first);
        const LocalObservations batch = batch_of(frame, row, end - first);
        Shares shares;
        find_shares(frame, parameters, &batch, &shares);
        costs = quad_add(costs, shares.cost);
        for (int i = 0; i < LANES && i < end - first; i++) {
            add_products(shares.slopes.of[i], parameters, shares.weight[i], shares.pull[i], &sums);
            if (!(shares.overshoots >> i & 1U))
                continue;
            float *slopes = shares.slopes.of[i];
            const double residual = overshoot(frame, observation(seen, first + i)->at, slopes);
            add_products(slopes, LEAVE, shares.soft[i], shares.soft[i] * residual, &sums);
            misfit->cost += shares.soft[i] * square(residual);
        }
    }
    misfit->cost += quad_sum(costs);
    const double scales[2] = {1 / frame->pose->length, 1};
#pragma GCC unroll 4
    for (int j = 0; j < parameters; j += DOUBLES) {
        doubles_store(misfit->gradient + j, sums.gradient[j / DOUBLES] * scales[j >= LEAVE]);
#pragma GCC unroll 8
        for (int i = j; i < parameters; i++)
            doubles_store(misfit->hessian[i] + j,
                          sums.hessian[i][j / DOUBLES] * (scales[i >= LEAVE] * scales[j >= LEAVE]));
    }
}

void KERNEL_BODY(misfit_measure)(const Piece *piece, const Pose *pose, const double blurs[2],
                                 const PieceFit *task, Misfit *misfit) {
    const PieceFrame frame = frame_of(piece, pose, blurs, task);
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
