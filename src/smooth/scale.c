#include "smooth/scale.h"

#include "analyze/thin.h"

/* Restoring is worth little unless the fit is much closer than the facets were. */
#define TOLERANCE_PER_BULGE 0.03
#define TOLERANCE_PER_SIZE 5e-4
#define TOLERANCE_PER_EDGE 0.02

#define ROUGH_MAP_SHARE 0.33

#define FINEST_TOLERANCE 1e-10
#define MOST_POINTS 1e7
#define MOST_POINTS_PER_EDGE 64.0

enum { HIGHEST_DEGREE = 100 };

bool scale_check_limits(const Drawing *drawing, Problem *problem) {
    const Settings *settings = &drawing->settings;
    double points = 0;
    double edges = 0;
    for (const Shape *s = drawing->shapes; s < drawing->shapes + drawing->shape_count; s++) {
        if (s->fixed || s->edge_count == 0)
            continue;
        const Rule rule = s->method.rule;
        if (rule_is_lane_riesenfeld(rule) && rule.degree > HIGHEST_DEGREE)
            return problem_set(problem, 0, "--degree is over the limit of %d; choose a lower one",
                               HIGHEST_DEGREE);
        edges += s->edge_count;
        if (settings->levels != NOT_SET)
            points += ldexp(s->edge_count, (int)lesser(settings->levels, 100));
        else if (settings->tolerance > 0 && settings->tolerance < FINEST_TOLERANCE * s->size)
            points = INFINITY;
        else if (settings->tolerance > 0) /* as if every edge turned by a radian */
            points += sqrt(s->length * s->edge_count / settings->tolerance);
    }
    if (settings->levels != NOT_SET && points > MOST_POINTS)
        return problem_set(problem, 0,
                           "--levels %d would make more points than the limit of %.0f; "
                           "choose fewer levels",
                           settings->levels, MOST_POINTS);
    if (points > MOST_POINTS + MOST_POINTS_PER_EDGE * edges)
        return problem_set(problem, 0,
                           "--tolerance is so fine that it would make more points than "
                           "the limit allows; choose a larger one");
    return true;
}

static double default_tolerance(const Shape *shape, const Settings *settings) {
    const double for_size = TOLERANCE_PER_SIZE * shape->size;
    if (settings->denoise > 0)
        return settings->denoise / 8;
    if (shape->method.rule.scheme != SCHEME_AUTO || shape->facets.bulge == 0)
        return lesser(for_size, TOLERANCE_PER_EDGE * shape->length / shape->edge_count);
    /* One arc through rounded vertices can miss the others by twice their rounding. */
    const double above_noise =
        lesser(shape->facets.noise, for_size * 2) * (settings->emit == EMIT_ARCS ? 2 : 1);
    return greater(lesser(TOLERANCE_PER_BULGE * shape->facets.bulge, for_size), above_noise);
}

typedef struct {
    Task task;
    Drawing *drawing;
    Workshop *workshops;
} FindScale;

static bool find_scale_of_shape(Task *task, size_t index, size_t worker) {
    const FindScale *job = (const FindScale *)task;
    Shape *shape = &job->drawing->shapes[index];
    Workshop *shop = &job->workshops[worker];
    if (shape->fixed || shape->edge_count == 0)
        return true;
    if (shape->method.corners == CORNERS_AUTO || shape->method.rule.scheme == SCHEME_AUTO) {
        const double noise = shape->facets.noise;
        facets_begin(&shop->evidence);
        for (RunWalk walk = {.shape = shape}; run_walk_next(&walk);)
            if (!knots_take_telling(&shop->knots, &walk.run->whole.line, noise) ||
                !facets_gather(&shop->evidence, &shop->knots, noise))
                return false;
        shape->facets =
            facets_judge(&shop->evidence, &(FacetContext){shape->size, noise, shape->has_curves,
                                                          shape->has_neighbours});
    }
    return true;
}

/* A map is one rough line cut into regions, of which some have too little coast to show it. */
static void pool_map(const Drawing *drawing) {
    Shape *const end = drawing->shapes + drawing->shape_count;
    Facets sum = {0};
    double rough = 0;
    double all = 0;
    for (const Shape *shape = drawing->shapes; shape < end; shape++) {
        const double edges = shape->has_neighbours && !shape->fixed ? shape->edge_count : 0;
        const double weight = shape->facets.rough_edge > 0 ? edges : 0;
        sum.bulge += weight * shape->facets.bulge;
        sum.rough_edge += weight * shape->facets.rough_edge;
        rough += weight;
        all += edges;
    }
    for (Shape *shape = drawing->shapes; rough > ROUGH_MAP_SHARE * all && shape < end; shape++)
        if (shape->has_neighbours && !shape->has_curves)
            shape->facets = (Facets){.noise = shape->facets.noise,
                                     .bulge = sum.bulge / rough,
                                     .rough_edge = sum.rough_edge / rough};
}

/* A shared chain gets the finest tolerance of its owners, and the most that any knows of facets. */
static void hand_to_chain(const Shape *shape, double tolerance, Chain *chain) {
    if (chain->tolerance == 0) {
        chain->facets = shape->facets;
        chain->tolerance = tolerance;
        return;
    }
    chain->tolerance = lesser(chain->tolerance, tolerance);
    chain->facets.noise = lesser(chain->facets.noise, shape->facets.noise);
    chain->facets.usual_turn = greater(chain->facets.usual_turn, shape->facets.usual_turn);
    chain->facets.flowing |= shape->facets.flowing;
    chain->facets.bulge = greater(chain->facets.bulge, shape->facets.bulge);
    chain->facets.rough_edge = greater(chain->facets.rough_edge, shape->facets.rough_edge);
}

bool scale_find(Drawing *drawing, Workshop *workshops) {
    FindScale job = {{find_scale_of_shape}, drawing, workshops};
    if (!parallel_for(&job.task, drawing->shape_count, drawing->settings.workers))
        return false;
    pool_map(drawing);
    const Settings *settings = &drawing->settings;
    for (const Shape *s = drawing->shapes; s < drawing->shapes + drawing->shape_count; s++) {
        if (s->fixed || s->edge_count == 0)
            continue;
        const double tolerance =
            settings->tolerance > 0 ? settings->tolerance : default_tolerance(s, settings);
        for (RunWalk walk = {.shape = s}; run_walk_next(&walk);)
            for (uint32_t i = 0; i < run_piece_count(walk.run); i++)
                hand_to_chain(s, tolerance, run_piece(walk.run, i).chain);
    }
    return true;
}
