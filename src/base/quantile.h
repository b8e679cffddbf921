/* Quantiles of a list of measurements. */
#ifndef PNSMOOTH_BASE_QUANTILE_H
#define PNSMOOTH_BASE_QUANTILE_H

#include "base/array.h"

typedef ARRAY_OF(float) Measures;

/* The value that `share` of the list lies below. Reorders the list, which must not be empty. */
double quantile(Measures *measures, double share);

#endif
