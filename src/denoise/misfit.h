/* How far the observations of one piece are from it, and how that changes with the piece. */
#ifndef PNSMOOTH_DENOISE_MISFIT_H
#define PNSMOOTH_DENOISE_MISFIT_H

#include "denoise/piece.h"

/* What a piece depends on. An arc has only the first angle, and a line none. */
typedef enum {
    START_X,
    START_Y,
    END_X,
    END_Y,
    LEAVE,
    ARRIVE,
    START_SPEED,
    END_SPEED,
    PARAMETERS
} Parameter;

/* With r the residuals and J their derivatives: r'r, J'r, and the lower half of J'J, as far as the
 * piece has parameters. */
typedef struct {
    int parameters;
    double cost;
    double gradient[PARAMETERS];
    double hessian[PARAMETERS][PARAMETERS];
} Misfit;

static inline int piece_parameters(const Piece *piece) {
    return piece->kind == PIECE_LINE ? LEAVE : piece->kind == PIECE_ARC ? ARRIVE : PARAMETERS;
}

/* A piece's chord, and its end tangents in the frame where that runs from 0 to 1. */
typedef struct {
    Point direction, leave, arrive; /* unit vectors */
    double length;
} Pose;

Pose piece_pose(const Piece *piece);

/* `blurs` are the distances from its start and its end within which a corner was rounded off. */
void misfit_measure(const Piece *piece, const Pose *pose, const double blurs[2],
                    const Evidence *evidence, Misfit *misfit);

/* The same cost for one observation that is `offset` along `normal` from a curve. */
double observation_cost(const Observation *seen, double offset, Point normal,
                        const Evidence *evidence);

#endif
