#include "pipeline/limits.h"

#define FINEST_TOLERANCE 1e-10
#define MOST_POINTS 1e7
#define MOST_POINTS_PER_EDGE 64.0

bool limits_check(const Drawing *drawing, Problem *problem) {
    const Settings *settings = &drawing->settings;
    double points = 0;
    double edges = 0;
    for (const Shape *s = drawing->shapes; s < drawing->shapes + drawing->shape_count; s++) {
        if (s->fixed || s->edge_count == 0)
            continue;
        const Rule rule = s->method.rule;
        if (rule_is_lane_riesenfeld(rule) && rule.degree > HIGHEST_DEGREE)
            return problem_set(problem, 0, "%s is over the limit of %d; choose a lower one",
                               term_for(TERM_DEGREE, settings->audience), HIGHEST_DEGREE);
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
                           "%s is so fine that it would make more points than "
                           "the limit allows; choose a larger one",
                           term_for(TERM_TOLERANCE, settings->audience));
    return true;
}
