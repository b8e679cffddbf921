/* One case: a drawing to smooth, and the right result. */
#ifndef PNSMOOTH_JUDGE_TRIAL_H
#define PNSMOOTH_JUDGE_TRIAL_H

#include "convert.h"
#include "engine/verdict/model.h"
#include "outline.h"

#include <stdio.h>

/* Sent as it is, so scores.py lists the same fields in the same order. */
typedef struct {
    double gain, harm; /* the mean error before over after; the greatest after over before */
    double corners, corners_kept, kinks;
    double nodes_in, nodes_out;
    double move;   /* if the drawing should not change: how far it did, as a share of its size */
    double fitted; /* 1 if a curve was fitted through noise */
} Score;

enum { MOST_ELEMENTS = 256, REMEMBERED_SCORES = 4 };

typedef enum { TASK_CURVES, TASK_ARCS, TASK_REFIT } TrialTask;

typedef struct {
    TrialTask task;
    Path *given;
    LibraryPaths paths; /* the same */
    size_t count;
    double denoise, size, same_place;
    bool should_stay;
    DenseOutline right;
    Score unchanged;
    Distance before;
    /* Most changes of a weight leave most results as they were. */
    uint64_t hashes[REMEMBERED_SCORES];
    Score scores[REMEMBERED_SCORES];
} Trial;

/* What one thread reuses. */
typedef struct {
    Path result;
    DenseOutline outline;
} Bench;

/* Reads the line "DENOISE GIVEN TRUE TASK PIXEL", and that many given and true paths, one on each
 * line. Returns false at the end of the file or on an error. */
bool trial_read(FILE *file, Arena *arena, Trial *trial);
bool trial_score(Trial *trial, const Model *model, Bench *bench, Score *score);
/* A row for each line: the case's number, 1 if the truth is curved there, 1 or 0
 * for each kind that it may or may not be, and its features. */
bool trial_print_evidence(const Trial *trial, size_t number);
/* One row, if it has curves: its number, log2 of their usual length, and a tracer's features. */
bool trial_print_tracer(const Trial *trial, size_t number);
void trial_free(Trial *trial);
void bench_free(Bench *bench);

#endif
