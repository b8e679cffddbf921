#include "restore/model.h"

const Model fitted_model = {
#define WEIGHT(name, value, unit) .name = (value),
#include "restore/weights.h"
#undef WEIGHT
};
