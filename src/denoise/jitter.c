#include "denoise/jitter.h"

#include "base/quantile.h"
#include "geom/box.h"

/* In radians: noise of a quarter of the step turns a line by about this. More is the shape's own.
 */
#define WIGGLE_TURN 0.6

enum { STENCIL = 5, MOST_PLACES = 192, CIRCLE_PLACES = 32, FEWEST_STEPS = 10, MANY_STEPS = 24 };
enum { WIDEST_STRIDE = 16 };

/* Half of all normal errors are under this many deviations. */
#define MEDIAN_ERROR 0.6745
/* Of any wave, each turn is a fixed multiple of the sum of its neighbours. Independent errors leave
 * 0.56 of the turns' variance unexplained by that. */
#define LEAST_IRREGULARITY 0.15

/* With corners at more of its vertices, what a wider stride shows is a shape's own features. */
#define MOST_CORNERS 0.08

/* A vertex this share of a step from the middle of two that turn was put there, as potrace does at
 * every other one. Noise would not spare a third of them. */
#define HALVED 0.03
#define MOST_HALVED 0.33

/* Rounding is the same at every stride, while a coast's detail grows by 1.4 or more
 * for each doubling. Wiggles under SLIGHT
 * steps are too small to tell by, and to matter. */
#define SAME_NOISE 1.2
#define SLIGHT 0.02

/* Wiggles over LOUD steps are noise only among steps that are under these shares of the shape's
 * size, and of the line's own width plus height; and only if they do not repeat, as teeth do. */
#define LOUD 0.1
#define STEP_OF_SHAPE 0.018
#define STEP_OF_LINE 0.05
#define SAME_TURN 0.01
#define MOST_REPEATED 0.15

/* Of the most noise to expect. */
#define NEGLIGIBLE 0.02

/* An edge that misses by more than this share of its length is not of the same circle. */
#define NEAR_CIRCLE 0.05

/* What is seen of a line at one stride. */
typedef struct {
    double residual;     /* as a standard deviation */
    double turn, step;   /* the medians */
    double reversals;    /* the share of turns that are against the one before */
    double irregularity; /* as above */
    double square;       /* the share of right angles */
    double sharp;        /* of turns over 45 degrees */
    double halved;       /* of vertices at the middle of a straight edge */
    double repeated;     /* and of turns that are the median */
} Texture;

/* The fourth divided difference, scaled so that independent errors keep their deviation. */
static double residual_of(const Point p[STENCIL], Point graph) {
    const Point axis = point_is_zero(graph) ? point_unit(point_sub(p[STENCIL - 1], p[0])) : graph;
    Point local[STENCIL];
    for (int i = 0; i < STENCIL; i++)
        local[i] = point_along(point_sub(p[i], p[2]), axis);
    const double span = local[STENCIL - 1].x - local[0].x;
    double sum = 0;
    double gain = 0;
    for (int i = 0; i < STENCIL; i++) {
        double product = 1;
        for (int j = 0; j < STENCIL; j++)
            product *= j == i ? 1 : (local[i].x - local[j].x) / span + 1e-9 * (i - j);
        sum += local[i].y / product;
        gain += 1 / square(product);
    }
    return span > 0 ? fabs(sum) / sqrt(gain) : point_distance(p[1], p[2]);
}

/* The errors of a graph are all across its axis, however steeply it zigzags. Zero for other lines.
 */
static Point graph_axis(const Polyline *line) {
    for (int way = 0; way < 2 && !line->closed; way++) {
        const Point first = polyline_edge(line, 0);
        const Point axis =
            way == 0 ? (Point){copysign(1, first.x), 0} : (Point){0, copysign(1, first.y)};
        size_t even = 0;
        size_t edge = 0;
        for (double last = 0; edge < polyline_edges(line); edge++) {
            const double step = point_dot(polyline_edge(line, edge), axis);
            if (step <= 0)
                break;
            even += fabs(step - last) < 0.02 * step;
            last = step;
        }
        if (edge == polyline_edges(line) && 2 * even > edge)
            return axis;
    }
    return (Point){0, 0};
}

/* Sums for predicting each value from the sum of its two neighbours, and a constant: a wave may
 * ride on a circle. */
typedef struct {
    double own, mixed, neighbours;
    double own_sum, neighbours_sum, count;
} Echo;

static void echo_add(Echo *echo, double before, double own, double after) {
    echo->own += square(own);
    echo->mixed += own * (before + after);
    echo->neighbours += square(before + after);
    echo->own_sum += own;
    echo->neighbours_sum += before + after;
    echo->count++;
}

static double echo_unexplained(const Echo *echo) {
    const double own = echo->own - square(echo->own_sum) / echo->count;
    const double mixed = echo->mixed - echo->own_sum * echo->neighbours_sum / echo->count;
    const double neighbours = echo->neighbours - square(echo->neighbours_sum) / echo->count;
    return own > 0 ? (neighbours - square(mixed) / own) / own : 0;
}

static Texture texture_of(const Polyline *line, Point graph, size_t stride) {
    const size_t room = line->closed ? line->count : line->count - (STENCIL - 1) * stride;
    const size_t count = size_min(room, MOST_PLACES);
    float residuals[MOST_PLACES];
    float turns[MOST_PLACES];
    float steps[MOST_PLACES];
    double pairs = 1e-9;
    Texture texture = {0};
    /* Of areas: the turns of a steep or a stretched wave are no wave, but these are. */
    Echo echo = {0};
    for (size_t i = 0; i < count; i++) {
        Point p[STENCIL];
        double t[3];
        double areas[3];
        for (size_t j = 0; j < STENCIL; j++)
            p[j] = polyline_point(line, i * room / count + j * stride);
        for (int j = 0; j < 3; j++) {
            t[j] = point_turn(point_sub(p[j + 1], p[j]), point_sub(p[j + 2], p[j + 1]));
            areas[j] = point_cross(point_sub(p[j + 1], p[j]), point_sub(p[j + 2], p[j + 1]));
        }
        residuals[i] = (float)residual_of(p, graph);
        turns[i] = (float)fabs(t[1]);
        steps[i] = (float)point_distance(p[2], p[3]);
        texture.halved += point_distance(point_mix(p[1], p[3], 0.5), p[2]) < HALVED * steps[i] &&
                          lesser(fabs(t[0]), fabs(t[2])) > 4 * fabs(t[1]) + 2 * HALVED;
        pairs += t[0] * t[1] != 0;
        texture.reversals += t[0] * t[1] < 0;
        texture.square += fabs(fabs(t[1]) - PI / 2) < DEGREE;
        texture.sharp += fabs(t[1]) > PI / 4;
        echo_add(&echo, areas[0], areas[1], areas[2]);
    }
    const double turn = quantile(&(Measures){turns, count, count}, 0.5);
    for (size_t i = 0; i < count; i++)
        texture.repeated += fabs(turns[i] - turn) < SAME_TURN;
    return (Texture){quantile(&(Measures){residuals, count, count}, 0.5) / MEDIAN_ERROR,
                     turn,
                     quantile(&(Measures){steps, count, count}, 0.5),
                     texture.reversals / pairs,
                     echo_unexplained(&echo),
                     texture.square / (double)count,
                     texture.sharp / (double)count,
                     texture.halved / (double)count,
                     texture.repeated / (double)count};
}

/* Sharp turns are the shape's own, unless they are those of very many crowded vertices. */
static bool is_noise(const Texture *texture, size_t steps, size_t stride, const Model *model) {
    const bool may_be_sharp = stride == 1 && steps >= MANY_STEPS && texture->square < 0.4;
    return texture->halved <= MOST_HALVED && texture->reversals > model->jitter_reversals &&
           texture->irregularity > LEAST_IRREGULARITY &&
           (texture->turn < WIGGLE_TURN || may_be_sharp);
}

/* How much of a graph's error is across its curve, on average. */
static double share_across(const Polyline *line, Point axis) {
    const size_t edges = polyline_edges(line);
    double sum = 0;
    for (size_t i = 0; i < FEWEST_STEPS; i++) {
        const Point chord = point_sub(polyline_point(line, (i + 1) * edges / FEWEST_STEPS),
                                      polyline_point(line, i * edges / FEWEST_STEPS));
        sum += point_dot(point_unit(chord), axis);
    }
    return sum / FEWEST_STEPS;
}

/* Whether it has the many like steps of a pen or a scan, and not the edges of a polygon. */
static bool is_crowded(const Polyline *line, double usual_step, double size) {
    Box box = box_with(box_empty(), line->vertices->at);
    double length = 0;
    for (size_t i = 0; i < polyline_edges(line); i++) {
        length += point_length(polyline_edge(line, i));
        box = box_with(box, polyline_point(line, i + 1));
    }
    return length / polyline_edges(line) <
           lesser(2 * usual_step, lesser(STEP_OF_SHAPE * size, STEP_OF_LINE * box_extent(&box)));
}

bool jitter_is_features(const Polyline *line, double size) {
    const Point graph = graph_axis(line);
    if (polyline_edges(line) < FEWEST_STEPS || !point_is_zero(graph))
        return false;
    const Texture texture = texture_of(line, graph, 1);
    return texture.residual > LOUD * texture.step &&
           (texture.repeated > MOST_REPEATED || !is_crowded(line, texture.step, size));
}

/* The texture's `reversals` at a stride of 1, which rule out most lines for far less. */
static double reversals_of(const Polyline *line) {
    const size_t room = line->closed ? line->count : line->count - (STENCIL - 1);
    const size_t count = size_min(room, MOST_PLACES);
    size_t pairs = 0;
    size_t reversals = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t first = count < room ? i * room / count : i;
        const Point middle = polyline_edge(line, first + 1);
        const double both = point_cross(polyline_edge(line, first), middle) *
                            point_cross(middle, polyline_edge(line, first + 2));
        pairs += both != 0;
        reversals += both < 0;
    }
    return (double)reversals / ((double)pairs + 1e-9);
}

Jitter jitter_measure(const Polyline *line, double tallest, Wiggles wiggles, const Model *model) {
    Jitter jitter = {0, 0};
    if (polyline_edges(line) < FEWEST_STEPS ||
        (wiggles == WIGGLES_QUICK && reversals_of(line) <= model->jitter_reversals))
        return jitter;
    const Point graph = graph_axis(line);
    bool slow = wiggles == WIGGLES_ALL || (wiggles == WIGGLES_NOT_OF_DATA && point_is_zero(graph));
    for (size_t stride = 1; stride <= (slow ? WIDEST_STRIDE : 1); stride *= 2) {
        const size_t steps = polyline_edges(line) / stride;
        if (stride > 1 && steps < MANY_STEPS)
            break;
        const Texture texture = texture_of(line, graph, stride);
        slow = slow && (stride > 1 || texture.sharp < MOST_CORNERS);
        /* Once the errors are independent a wider stride shows no more of them, only the shape;
         * unless they are far too small to be the noise that is looked for. */
        const bool grows = texture.residual >= model->jitter_growth * jitter.height;
        if (texture.residual > tallest || (!grows && jitter.height > NEGLIGIBLE * tallest))
            break;
        if (!grows || !is_noise(&texture, steps, stride, model))
            continue;
        jitter.deviation = greater(jitter.deviation, texture.residual * sqrt((double)stride));
        jitter.height = greater(jitter.height, texture.residual);
    }
    jitter.deviation *= point_is_zero(graph) ? 1 : share_across(line, graph);

    return jitter;
}

bool jitter_is_gentle(const Polyline *line) {
    const Texture texture = texture_of(line, graph_axis(line), 1);
    return texture.turn < WIGGLE_TURN && texture.square < 0.15;
}

bool jitter_may_be_rounding(const Polyline *line) {
    const Point none = {0, 0};
    if (!point_is_zero(graph_axis(line)))
        return false;
    const Texture fine = texture_of(line, none, 1);
    return fine.residual < SLIGHT * fine.step ||
           texture_of(line, none, 2).residual < SAME_NOISE * fine.residual ||
           texture_of(line, none, 4).residual < square(SAME_NOISE) * fine.residual;
}

double jitter_residual(const Polyline *line) {
    return line->count < FEWEST_STEPS ? 0 : texture_of(line, graph_axis(line), 1).residual;
}

/* How far the third edge is from the second, turned as that is from the first; in the second's
 * frame. */
static Point miss_of_circle(const Polyline *line, size_t edge, double *length) {
    const Point first = polyline_edge(line, edge);
    const Point second = polyline_edge(line, edge + 1);
    const Point rotation = point_scale(point_along(second, first), 1 / point_dot(first, first));
    *length = point_length(second);
    return point_along(point_sub(polyline_edge(line, edge + 2), point_times(second, rotation)),
                       point_scale(second, 1 / *length));
}

double jitter_on_circles(const Polyline *line) {
    const size_t room = line->closed ? line->count : line->count - size_min(line->count, 4);
    const size_t count = size_min(room, CIRCLE_PLACES);
    float misses[CIRCLE_PLACES];
    size_t found = 0;
    size_t opposed = 0;
    for (size_t i = 0; i < count && (i < 12 || 4 * found > i); i++) {
        double length = 0;
        const Point own = miss_of_circle(line, i * room / count, &length);
        const Point next = miss_of_circle(line, i * room / count + 1, &length);
        if (greater(point_dot(own, own), point_dot(next, next)) > square(NEAR_CIRCLE * length))
            continue;
        misses[found++] = (float)point_length(own);
        opposed += point_dot(own, next) < 0;
    }
    /* A third difference has sqrt(20) times the deviation, and the median length of a normal error
     * in the plane is 1.177 of that. */
    return found >= 3 && 3 * opposed >= 2 * found
               ? quantile(&(Measures){misses, found, found}, 0.5) / (1.177 * sqrt(20))
               : 0;
}
