/* Under `monotone`: finds the lines that are charts, and makes each area follow the lines that
 * are drawn along it, however few points those have. */
#ifndef PNSMOOTH_ENGINE_PREPARE_CHARTS_H
#define PNSMOOTH_ENGINE_PREPARE_CHARTS_H

#include "engine/drawing/drawing.h"

/* Sets each chain's `chart_axis`. Returns false when memory runs out. */
bool charts_find(const Drawing *drawing, Arena *scratch);

#endif
