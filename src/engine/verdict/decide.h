/* From evidence to verdict: logistic regression gives the probability of each kind, and a line is
 * taken for a curve if that is likely enough for how far it would move. */
#ifndef PNSMOOTH_ENGINE_VERDICT_DECIDE_H
#define PNSMOOTH_ENGINE_VERDICT_DECIDE_H

#include "engine/verdict/evidence.h"

/* Of the kinds of line that is not shaky. */
typedef struct {
    double of[LINE_SHAKY];
} Chances;

Chances chances_of(const LineEvidence *line);

Verdict verdict_of(const LineEvidence *line, const ShapeFacts *shape, const Model *model);

#endif
