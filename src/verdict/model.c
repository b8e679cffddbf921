#include "verdict/model.h"

const Model fitted_model = {
#define WEIGHT(name, value, unit) .name = (value),
#include "verdict/weights.h"
#undef WEIGHT
};
