#include "engine/drawing/limits.h"

#include "engine/drawing/tolerances.h"

#include <float.h>

#define FINEST_TOLERANCE 1e-10
#define MOST_POINTS_PER_EDGE 64.0

/* Of a shape's size, the most that may be lost on the way to the page and back. */
#define MOST_LOST 1e-5
#define LEAST_NOISE_PER_EDGE 2e-5
/* Refining and fitting need this many of a coordinate's last bits within their tolerance. */
#define BITS_PER_TOLERANCE 200.0

typedef struct {
    Box box;       /* in its own coordinates */
    double length; /* on the page, by way of any handles */
} Extent;

static Extent extent_of(const Shape *shape, const Settings *settings) {
    const Path *path = &shape->path;
    Extent extent = {box_empty(), 0};
    for (PathPlace at = {0, 0}; at.verb < path->verbs.count; at = path_next(path, at)) {
        const Verb verb = path->verbs.items[at.verb];
        if (verb != VERB_CLOSE)
            extent.box = box_with(extent.box, path->points.items[path_next(path, at).point - 1]);
        if (verb_is_curve(verb) ? !settings->refit
                                : !(settings->denoise > 0 || settings->max_move > 0))
            continue;
        Cubic cubics[MOST_CUBICS_PER_VERB];
        const size_t count = path_cubics(path, at, cubics);
        for (size_t i = 0; i < count; i++) {
            const Box box = cubic_box(&cubics[i]);
            const Point across = point_sub(box.high, box.low);
            extent.box = box_union(extent.box, box);
            extent.length += point_length(affine_vector(&shape->to_page, across));
        }
    }
    return extent;
}

Strain shape_strain(const Shape *shape, const Settings *settings) {
    const Affine *m = &shape->to_page;
    const Extent extent = extent_of(shape, settings);
    const Box *box = &extent.box;
    const Point far = {greater(-box->low.x, box->high.x), greater(-box->low.y, box->high.y)};
    const double on_page = (fabs(m->a) + fabs(m->b)) * far.x + (fabs(m->c) + fabs(m->d)) * far.y +
                           fabs(m->e) + fabs(m->f);
    const double lost = DBL_EPSILON * on_page;
    if (box_extent(box) > 0 && lost > MOST_LOST * box_extent(box) * affine_stretch(m).minor)
        return STRAIN_TOO_FAR;
    const double mean_edge = extent.length / (double)shape->path.verbs.count;
    if (settings->max_move > 0 && settings->max_move < LEAST_NOISE_PER_EDGE * mean_edge)
        return STRAIN_TINY_MOVE;
    if (settings->denoise > 0 && settings->denoise < LEAST_NOISE_PER_EDGE * mean_edge)
        return STRAIN_TINY_NOISE;
    const double for_noise =
        settings->denoise > 0 ? TOLERANCE_PER_DENOISE * settings->denoise : INFINITY;
    return BITS_PER_TOLERANCE * lost > lesser(loosest_tolerance(settings), for_noise)
               ? STRAIN_TOO_FAR
               : STRAIN_NONE;
}

double shape_finest_tolerance(const Shape *shape) {
    const double far = point_length(affine_point(&shape->to_page, *shape->path.points.items));
    return greater(
        1e-8 * shape->length / shape->edge_count,
        lesser(BITS_PER_TOLERANCE * DBL_EPSILON * far, TOLERANCE_PER_SIZE * shape->size));
}

Failure limits_check(const Drawing *drawing) {
    const Settings *settings = &drawing->settings;
    double points = 0;
    double edges = 0;
    for (const Shape *s = drawing->shapes; s < drawing->shapes + drawing->shape_count; s++) {
        if (s->fixed || s->edge_count == 0)
            continue;
        const Rule rule = s->method.rule;
        if (rule_is_lane_riesenfeld(rule) && rule.degree > HIGHEST_DEGREE)
            return FAILURE_DEGREE;
        edges += s->edge_count;
        if (settings->levels != NOT_SET)
            points += ldexp(s->edge_count, (int)lesser(settings->levels, 100));
        else if (settings->tolerance > 0 && settings->tolerance < FINEST_TOLERANCE * s->size)
            points = INFINITY;
        else if (settings->tolerance > 0) /* as if every edge turned by a radian */
            points += sqrt(s->length * s->edge_count / settings->tolerance);
    }
    if (settings->levels != NOT_SET && points > MOST_POINTS)
        return FAILURE_LEVELS;
    return points > MOST_POINTS + MOST_POINTS_PER_EDGE * edges ? FAILURE_TOLERANCE : FAILURE_NONE;
}
