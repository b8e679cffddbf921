/* Makes a caller's curves from a smoothed drawing. */
#ifndef PNSMOOTH_ENGINE_API_CURVES_H
#define PNSMOOTH_ENGINE_API_CURVES_H

#include "engine/api/shapes.h"

/* Returns false when memory runs out. */
bool curves_make(const Drawing *drawing, const GivenShape *given, const pns_path *paths,
                 Answer *answer);

#endif
