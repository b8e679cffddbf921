#include "engine/verdict/model.h"

const Model fitted_model = {
#define WEIGHT(name, value, unit) .name = (value),
#include "engine/verdict/weights.h"
#undef WEIGHT
};
