/* Everything about restoring and denoising that was learnt from drawings: the weights, and the
 * special cases that proved worth having. docs/model.md says how both are fitted and tested. */
#ifndef PNSMOOTH_ENGINE_VERDICT_MODEL_H
#define PNSMOOTH_ENGINE_VERDICT_MODEL_H

#include <stdbool.h>

typedef enum {
#define SPECIAL_CASE(name, stage) name,
#include "engine/verdict/special_cases.h"
#undef SPECIAL_CASE
    SPECIAL_CASE_COUNT
} SpecialCase;

typedef struct {
#define WEIGHT(name, value, unit) double name;
#include "engine/verdict/weights.h"
#undef WEIGHT
    bool without[SPECIAL_CASE_COUNT]; /* set only to measure what a special case is worth */
} Model;

extern const Model fitted_model;

static inline bool model_has(const Model *model, SpecialCase special) {
    return !model->without[special];
}

#endif
