/* The search for pieces is greedy, so the last bits of the coordinates can send it another way. It
 * gives one result wherever a line lies, and at any scale, if it sees the line in a standard pose,
 * on a lattice far finer than the noise. */
#ifndef PNSMOOTH_ENGINE_DENOISE_POSE_H
#define PNSMOOTH_ENGINE_DENOISE_POSE_H

#include "engine/restore/context.h"

typedef struct {
    Polyline line;
    Verdict verdict;
    Noise noise;
    Point origin, unit; /* on the page: where its zero is, and its step along x */
} Posed;

/* Returns false when memory runs out. */
bool pose_take(const Polyline *line, const Noise *noise, const Context *context, Posed *posed);
/* Puts a spline of the posed line back on the page, and on the vertices of `line`. */
void pose_undo(const Posed *posed, const Polyline *line, Spline *spline);

#endif
