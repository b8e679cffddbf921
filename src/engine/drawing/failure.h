/* Why a drawing was not smoothed. */
#ifndef PNSMOOTH_ENGINE_DRAWING_FAILURE_H
#define PNSMOOTH_ENGINE_DRAWING_FAILURE_H

typedef enum {
    FAILURE_NONE,
    FAILURE_NO_MEMORY,
    FAILURE_CANCELLED,
    FAILURE_DEGREE,   /* it is over HIGHEST_DEGREE */
    FAILURE_LEVELS,   /* they would make over MOST_POINTS */
    FAILURE_TOLERANCE /* so would that */
} Failure;

#define MOST_POINTS 1e7

#endif
