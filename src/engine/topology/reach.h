/* How far apart ends may be and still be joined, from the digits that they were written with. */
#ifndef PNSMOOTH_ENGINE_TOPOLOGY_REACH_H
#define PNSMOOTH_ENGINE_TOPOLOGY_REACH_H

#include "base/quantile.h"
#include "engine/topology/strand.h"

/* Steps are those of a last digit, on the page. */
typedef struct {
    Box bounds;
    double finest;
    Measures steps;              /* of the paths that have decimals */
    size_t count, in_six_digits; /* of all paths, and of those that printf's %g may have written */
    double six_digit_step;
} ReachSurvey;

static inline ReachSurvey new_reach_survey(void) {
    return (ReachSurvey){.bounds = box_empty(), .finest = INFINITY};
}

/* Returns false when memory runs out. */
bool reach_note(ReachSurvey *survey, const Path *path, const Affine *to_page, int decimals);
/* Frees the survey. The lengths are the user's, or zero. */
Reach reach_settle(ReachSurvey *survey, double given, double max_move);

#endif
