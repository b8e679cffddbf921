/* Explains a row of noisy points as few lines and circular arcs. Dynamic programming finds the
 * least sum of squared distances plus a price for each section, as in minimum description length.
 */
#ifndef PNSMOOTH_ANALYZE_SECTIONS_H
#define PNSMOOTH_ANALYZE_SECTIONS_H

#include "analyze/moments.h"

typedef struct {
    size_t first, end; /* its points */
    Primitive fit;     /* directed as they are */
} Section;

typedef ARRAY_OF(Section) Sections;

/* Replaces `sections`. `variance` is that of the noise. Returns false when memory runs out. */
bool sections_find(const Point *points, size_t count, double variance, Sections *sections);

#endif
