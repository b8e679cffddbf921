/* Works out how finely each shape was faceted, and from that the tolerance for its chains. */
#ifndef PNSMOOTH_SMOOTH_SCALE_H
#define PNSMOOTH_SMOOTH_SCALE_H

#include "base/problem.h"
#include "smooth/workshop.h"

/* The share of the tolerance that rounding the result may use. */
#define ROUNDING_SHARE 0.12

/* Refuses settings that would make an unreasonable number of points. */
bool scale_check_limits(const Drawing *drawing, Problem *problem);
/* Returns false when memory runs out. */
bool scale_find(Drawing *drawing, Workshop *workshops);

#endif
