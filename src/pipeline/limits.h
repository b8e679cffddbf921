/* Refuses settings that would make an unreasonable number of points. */
#ifndef PNSMOOTH_PIPELINE_LIMITS_H
#define PNSMOOTH_PIPELINE_LIMITS_H

#include "base/problem.h"
#include "pipeline/drawing.h"

bool limits_check(const Drawing *drawing, Problem *problem);

#endif
